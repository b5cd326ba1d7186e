<?xml version="1.0" encoding="UTF-8"?>
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <ShortName>Lemmary</ShortName>
  <Description>Historical dictionaries</Description>
  <InputEncoding>UTF-8</InputEncoding>
  <Url type="text/html" template="{{ origin }}{% url 'search' %}?q={searchTerms}"/>
  <Url type="application/x-suggestions+json" template="{{ origin }}{% url 'suggestions' %}?q={searchTerms}"/>
</OpenSearchDescription>
