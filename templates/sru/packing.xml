{% if version == "1.2" %}<sru:recordPacking>xml</sru:recordPacking>{% else %}<sru:recordXMLEscaping>xml</sru:recordXMLEscaping>{% endif %}
