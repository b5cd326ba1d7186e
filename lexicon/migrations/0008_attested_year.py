from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0007_what_files_gave")]
    operations = [migrations.AddField("attestation", "year", models.IntegerField(null=True))]
