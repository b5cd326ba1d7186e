import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0004_job_names")]
    operations = [
        migrations.RenameModel("Share", "SharedWork"),
        migrations.RenameModel("Piece", "Subtask"),
        migrations.AlterField(
            "subtask",
            "share",
            models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="subtasks", to="lexicon.sharedwork"),
        ),
    ]
