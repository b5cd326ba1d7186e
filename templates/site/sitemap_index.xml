<?xml version="1.0" encoding="UTF-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  {% for slug, part in parts %}<sitemap><loc>{{ origin }}{% url 'sitemap' slug part %}</loc></sitemap>
  {% endfor %}
  {% for collection in collections %}<sitemap><loc>{{ origin }}{% url 'collection-sitemap' collection.slug %}</loc></sitemap>
  {% endfor %}
</sitemapindex>
