<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>{{ origin }}{{ collection.get_absolute_url }}</loc></url>
  {% for work in works %}
    <url><loc>{{ origin }}{{ work.get_absolute_url }}</loc></url>
    {% for path in work.headings %}<url><loc>{{ origin }}{{ work.get_absolute_url }}?division={{ path|urlencode }}</loc></url>{% endfor %}
  {% endfor %}
</urlset>
