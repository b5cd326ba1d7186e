<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  {% if is_first %}<url><loc>{{ origin }}{{ dictionary.get_absolute_url }}</loc></url>{% endif %}
  {% for key, changed in entries %}<url><loc>{{ origin }}{% url 'entry' key %}</loc><lastmod>{{ changed|date:"Y-m-d" }}</lastmod></url>
  {% endfor %}
</urlset>
