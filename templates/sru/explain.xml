<?xml version="1.0" encoding="UTF-8"?>
<sru:explainResponse xmlns:sru="{{ namespace }}">
  <sru:version>{{ version }}</sru:version>
  <sru:record>
    <sru:recordSchema>http://explain.z3950.org/dtd/2.0/</sru:recordSchema>
    {% include "sru/packing.xml" %}
    <sru:recordData>
      <zr:explain xmlns:zr="http://explain.z3950.org/dtd/2.0/">
        <zr:serverInfo protocol="SRU" version="{{ version }}">
          <zr:host>{{ host }}</zr:host>
          <zr:port>{{ port }}</zr:port>
          <zr:database>api/v1/sru</zr:database>
        </zr:serverInfo>
        <zr:databaseInfo><zr:title lang="en" primary="true">Lemmary</zr:title></zr:databaseInfo>
        <zr:schemaInfo>
          <zr:schema identifier="http://clarin.eu/fcs/resource" name="fcs"><zr:title lang="en" primary="true">CLARIN FCS</zr:title></zr:schema>
        </zr:schemaInfo>
        <zr:configInfo>
          <zr:default type="numberOfRecords">{{ limits.0 }}</zr:default>
          <zr:setting type="maximumRecords">{{ limits.1 }}</zr:setting>
        </zr:configInfo>
      </zr:explain>
    </sru:recordData>
  </sru:record>
  {% if resources %}
  <sru:extraResponseData>
    <ed:EndpointDescription xmlns:ed="http://clarin.eu/fcs/endpoint-description" version="{% if version == '1.2' %}1{% else %}2{% endif %}">
      <ed:Capabilities>
        <ed:Capability>http://clarin.eu/fcs/capability/basic-search</ed:Capability>
        {% if version != "1.2" %}<ed:Capability>http://clarin.eu/fcs/capability/lex-search</ed:Capability>{% endif %}
      </ed:Capabilities>
      <ed:SupportedDataViews>
        <ed:SupportedDataView id="hits" delivery-policy="send-by-default">application/x-clarin-fcs-hits+xml</ed:SupportedDataView>
        <ed:SupportedDataView id="lex" delivery-policy="send-by-default">application/x-clarin-fcs-lex+xml</ed:SupportedDataView>
      </ed:SupportedDataViews>
      {% if version != "1.2" %}
      <ed:SupportedLexFields>
        {% for field in fields %}<ed:SupportedLexField id="{{ field }}">{{ field }}</ed:SupportedLexField>
        {% endfor %}
      </ed:SupportedLexFields>
      {% endif %}
      <ed:Resources>
        {% for dictionary, language in resources %}
        <ed:Resource pid="{{ origin }}{{ dictionary.get_absolute_url }}">
          <ed:Title xml:lang="en">{{ dictionary }}</ed:Title>
          {% if dictionary.description %}<ed:Description xml:lang="en">{{ dictionary.description }}</ed:Description>{% endif %}
          <ed:LandingPageURI>{{ origin }}{{ dictionary.get_absolute_url }}</ed:LandingPageURI>
          <ed:Languages><ed:Language>{{ language }}</ed:Language></ed:Languages>
          <ed:AvailableDataViews ref="hits lex"/>
          {% if version != "1.2" %}<ed:AvailableLexFields ref="{{ fields|join:' ' }}"/>{% endif %}
        </ed:Resource>
        {% endfor %}
      </ed:Resources>
    </ed:EndpointDescription>
  </sru:extraResponseData>
  {% endif %}
</sru:explainResponse>
