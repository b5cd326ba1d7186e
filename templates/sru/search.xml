<?xml version="1.0" encoding="UTF-8"?>
<sru:searchRetrieveResponse xmlns:sru="{{ namespace }}">
  <sru:version>{{ version }}</sru:version>
  <sru:numberOfRecords>{{ total|stringformat:"d" }}</sru:numberOfRecords>
  {% if records %}
  <sru:records>
    {% for record in records %}
    <sru:record>
      <sru:recordSchema>http://clarin.eu/fcs/resource</sru:recordSchema>
      {% include "sru/packing.xml" %}
      <sru:recordData>
        <fcs:Resource xmlns:fcs="http://clarin.eu/fcs/resource" pid="{{ origin }}{{ record.dictionary.get_absolute_url }}" ref="{{ origin }}{{ record.dictionary.get_absolute_url }}">
          <fcs:ResourceFragment ref="{{ origin }}{{ record.entry.get_absolute_url }}">
            <fcs:DataView type="application/x-clarin-fcs-hits+xml">
              <hits:Result xmlns:hits="http://clarin.eu/fcs/dataview/hits"><hits:Hit>{{ record.entry.headword }}</hits:Hit>: {{ record.entry.gloss }}</hits:Result>
            </fcs:DataView>
            <fcs:DataView type="application/x-clarin-fcs-lex+xml">
              <lex:Entry xmlns:lex="http://clarin.eu/fcs/dataview/lex" xml:lang="{{ record.dictionary.language }}">
                <lex:Field type="entryId"><lex:Value>{{ record.entry.key }}</lex:Value></lex:Field>
                {% for name, texts in record.texts.items %}{% if texts %}
                <lex:Field type="{{ name }}">
                  {% for text in texts %}<lex:Value{% if text.language %} xml:lang="{{ text.language }}"{% elif name == "definition" or name == "translation" %} xml:lang="{{ record.dictionary.definition_language }}"{% endif %}>{{ text.text }}</lex:Value>{% endfor %}
                </lex:Field>
                {% endif %}{% endfor %}
                {% if record.classes %}
                <lex:Field type="pos">
                  {% for upos in record.classes %}<lex:Value vocabValueRef="https://universaldependencies.org/u/pos/{{ upos }}">{{ upos }}</lex:Value>{% endfor %}
                </lex:Field>
                {% endif %}
                {% if record.citations %}
                <lex:Field type="citation">
                  {% for citation in record.citations %}<lex:Value{% if citation.sources %} source="{{ citation.sources.0.source }}"{% endif %}>{{ citation.text }}</lex:Value>{% endfor %}
                </lex:Field>
                {% endif %}
              </lex:Entry>
            </fcs:DataView>
          </fcs:ResourceFragment>
        </fcs:Resource>
      </sru:recordData>
      <sru:recordPosition>{{ record.position }}</sru:recordPosition>
    </sru:record>
    {% endfor %}
  </sru:records>
  {% endif %}
  {% if next %}<sru:nextRecordPosition>{{ next|stringformat:"d" }}</sru:nextRecordPosition>{% endif %}
  {% if diagnostic %}
  <sru:diagnostics>
    <diag:diagnostic xmlns:diag="{{ diagnostic_namespace }}">
      <diag:uri>{{ diagnostic.uri }}</diag:uri>
      {% if diagnostic.details %}<diag:details>{{ diagnostic.details }}</diag:details>{% endif %}
      <diag:message>{{ diagnostic }}</diag:message>
    </diag:diagnostic>
  </sru:diagnostics>
  {% endif %}
</sru:searchRetrieveResponse>
