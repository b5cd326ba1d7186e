import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import lexicon.models.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Dictionary',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField(help_text="The dictionary's name in addresses and commands.", unique=True)),
                ('published', models.BooleanField(default=False, help_text='Whether the public can see it.')),
                ('title', models.TextField(blank=True)),
                ('code', models.TextField(blank=True, help_text="The dictionary's name in the sourceID of LMF.")),
                ('description', models.TextField(blank=True)),
                ('licence', models.TextField(blank=True, help_text='Its name or its address.')),
                ('language', models.CharField(default='und', max_length=255, validators=[django.core.validators.RegexValidator('\\A[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*\\Z', 'Use a BCP 47 tag, such as pl, enm or pl-x-old.')])),
                ('definition_language', models.CharField(default='und', max_length=255, validators=[django.core.validators.RegexValidator('\\A[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*\\Z', 'Use a BCP 47 tag, such as pl, enm or pl-x-old.')])),
                ('language_coding', models.TextField(blank=True)),
                ('language_codes', lexicon.models.fields.OrderedJSONField(blank=True, default=dict)),
                ('alphabet', models.TextField(blank=True, help_text='Letters and digraphs in their order, with spaces between.')),
                ('sort_as', models.JSONField(blank=True, default=list)),
                ('abbreviations', lexicon.models.fields.OrderedJSONField(blank=True, default=dict)),
                ('tag_set', lexicon.models.fields.OrderedJSONField(blank=True, default=dict, help_text='The parts of speech that editors choose from.')),
                ('files', models.JSONField(blank=True, default=list)),
                ('set_aside', models.JSONField(blank=True, default=list)),
                ('features', models.JSONField(blank=True, default=list)),
                ('imported_header', lexicon.models.fields.OrderedJSONField(default=dict, editable=False)),
                ('profile', lexicon.models.fields.OrderedJSONField(default=dict, editable=False)),
                ('version', models.BigIntegerField(default=1, editable=False)),
                ('figures', lexicon.models.fields.OrderedJSONField(default=dict, editable=False)),
                ('spelling_stamp', models.CharField(blank=True, editable=False, max_length=32)),
            ],
            options={
                'verbose_name_plural': 'dictionaries',
                'ordering': ['slug'],
            },
        ),
        migrations.CreateModel(
            name='Series',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField(unique=True)),
                ('title', models.TextField()),
                ('categories', lexicon.models.fields.OrderedJSONField(default=dict)),
            ],
            options={
                'verbose_name_plural': 'series',
                'ordering': ['slug'],
            },
        ),
        migrations.CreateModel(
            name='Box',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField(help_text="The box's name in addresses and commands.", unique=True)),
                ('published', models.BooleanField(default=False, help_text='Whether the public can see it.')),
                ('title', models.TextField(blank=True)),
                ('description', models.TextField(blank=True)),
                ('language', models.CharField(default='und', max_length=255, validators=[django.core.validators.RegexValidator('\\A[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*\\Z', 'Use a BCP 47 tag, such as pl, enm or pl-x-old.')])),
                ('first', models.CharField(blank=True, max_length=200, verbose_name='first word')),
                ('last', models.CharField(blank=True, max_length=200, verbose_name='last word')),
                ('size', models.IntegerField(default=0, editable=False)),
                ('dictionary', models.ForeignKey(blank=True, help_text='Its people work on the box, and its headwords and alphabet are used.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='boxes', to='lexicon.dictionary')),
            ],
            options={
                'verbose_name_plural': 'boxes',
                'ordering': ['slug'],
            },
        ),
        migrations.CreateModel(
            name='Entry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('status', models.SmallIntegerField(choices=[(1, 'Draft'), (2, 'Reviewed'), (3, 'Published')])),
                ('edited', models.BooleanField(default=False, help_text='If so, imports and jobs leave it alone.', verbose_name='edited by a person')),
                ('removed', models.BooleanField(default=False)),
                ('merged_into', models.CharField(blank=True, help_text='The key to which its address now leads.', max_length=160)),
                ('headword', models.TextField()),
                ('homonym', models.TextField(blank=True)),
                ('kind', models.TextField(blank=True)),
                ('gloss', models.TextField(blank=True)),
                ('initial', models.CharField(blank=True, max_length=20)),
                ('sort_key', models.BinaryField()),
                ('needs_review', models.BooleanField(default=False)),
                ('confidence', models.FloatField(help_text='In the labels of its printed text.', null=True)),
                ('key', models.CharField(editable=False, max_length=160, unique=True)),
                ('position', models.IntegerField()),
                ('is_homograph', models.BooleanField(default=False, help_text='A person has said that it is no duplicate.')),
                ('was_published', models.BooleanField(default=False, editable=False)),
                ('changed', models.DateTimeField(db_index=True, default=django.utils.timezone.now, editable=False)),
                ('assignee', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('dictionary', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='entries', to='lexicon.dictionary')),
            ],
            options={
                'verbose_name_plural': 'entries',
            },
        ),
        migrations.CreateModel(
            name='Comment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField(max_length=5000)),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('author', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='comments', to='lexicon.entry')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.CharField(blank=True, max_length=60)),
                ('title', models.TextField()),
                ('task', models.CharField(max_length=200)),
                ('level', models.IntegerField(help_text='The role that may cancel or retry it.')),
                ('arguments', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed'), ('cancelled', 'Cancelled')], default='waiting', max_length=10)),
                ('attempt', models.IntegerField(default=1)),
                ('interruptions', models.IntegerField(default=0)),
                ('heartbeat', models.DateTimeField(default=django.utils.timezone.now)),
                ('stage', models.TextField(blank=True)),
                ('done', models.IntegerField(default=0)),
                ('result', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('author', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('dictionary', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='jobs', to='lexicon.dictionary')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='ReaderReport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField(max_length=2000)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('created', models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ('sender', models.CharField(editable=False, help_text='A keyed hash of the address that it came from.', max_length=64)),
                ('settled', models.BooleanField(default=False)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='reports', to='lexicon.entry')),
            ],
        ),
        migrations.CreateModel(
            name='Revision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('status', models.SmallIntegerField(choices=[(1, 'Draft'), (2, 'Reviewed'), (3, 'Published')])),
                ('edited', models.BooleanField(default=False, help_text='If so, imports and jobs leave it alone.', verbose_name='edited by a person')),
                ('removed', models.BooleanField(default=False)),
                ('merged_into', models.CharField(blank=True, help_text='The key to which its address now leads.', max_length=160)),
                ('content', models.TextField()),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('reason', models.TextField(blank=True)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('entry', models.ForeignKey(db_constraint=False, on_delete=django.db.models.deletion.CASCADE, related_name='revisions', to='lexicon.entry', to_field='key')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='RelatedForm',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('relation', models.TextField(blank=True)),
                ('target', models.CharField(blank=True, db_index=True, max_length=200)),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Qualifier',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='PartOfSpeech',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('tag', models.TextField()),
                ('upos', models.TextField(blank=True)),
                ('origin', models.TextField(blank=True)),
                ('confidence', models.FloatField(null=True)),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddField(
            model_name='entry',
            name='current',
            field=models.OneToOneField(on_delete=django.db.models.deletion.DO_NOTHING, related_name='current_of', to='lexicon.revision'),
        ),
        migrations.CreateModel(
            name='Component',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('target', models.CharField(blank=True, db_index=True, max_length=200)),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Attestation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.TextField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Role',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('level', models.IntegerField(choices=[(1, 'Reader'), (2, 'Editor'), (3, 'Chief')], verbose_name='role')),
                ('dictionary', models.ForeignKey(blank=True, help_text='Leave empty for all.', null=True, on_delete=django.db.models.deletion.CASCADE, related_name='roles', to='lexicon.dictionary')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='roles', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField()),
                ('reason', models.TextField()),
                ('started', models.DateTimeField(default=django.utils.timezone.now)),
                ('finished', models.DateTimeField(null=True)),
                ('undone', models.BooleanField(default=False)),
                ('is_import', models.BooleanField(default=False)),
                ('files', models.JSONField(default=list)),
                ('abandoned', models.BooleanField(default=False)),
                ('settings_before', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.AddField(
            model_name='revision',
            name='run',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='revisions', to='lexicon.run'),
        ),
        migrations.CreateModel(
            name='Scan',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.IntegerField()),
                ('file', models.FileField(max_length=200, upload_to='')),
                ('dictionary', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='scans', to='lexicon.dictionary')),
            ],
        ),
        migrations.CreateModel(
            name='Sense',
            fields=[
                ('id', models.BigIntegerField(primary_key=True, serialize=False)),
                ('number', models.TextField(blank=True)),
                ('parent', models.ForeignKey(null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='senses', to='lexicon.sense')),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Definition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('words', models.TextField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
                ('sense', models.ForeignKey(on_delete=django.db.models.deletion.DO_NOTHING, related_name='definitions', to='lexicon.sense')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Citation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('words', models.TextField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
                ('sense', models.ForeignKey(on_delete=django.db.models.deletion.DO_NOTHING, related_name='citations', to='lexicon.sense')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Edition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.IntegerField()),
                ('label', models.CharField(max_length=50)),
                ('is_pivot', models.BooleanField(default=False)),
                ('dictionary', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='editions', to='lexicon.dictionary')),
                ('series', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='editions', to='lexicon.series')),
            ],
            options={
                'ordering': ['position'],
            },
        ),
        migrations.CreateModel(
            name='Correction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='lexicon.entry')),
                ('other', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='lexicon.entry')),
                ('series', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='corrections', to='lexicon.series')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Comparison',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('finished', models.DateTimeField(null=True)),
                ('series', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='comparisons', to='lexicon.series')),
            ],
        ),
        migrations.CreateModel(
            name='Share',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('work', models.CharField(max_length=200)),
                ('common', models.BinaryField()),
                ('job', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='shares', to='lexicon.job')),
            ],
        ),
        migrations.CreateModel(
            name='Piece',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('input', models.BinaryField()),
                ('output', models.BinaryField(null=True)),
                ('heartbeat', models.DateTimeField(null=True)),
                ('share', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='pieces', to='lexicon.share')),
            ],
        ),
        migrations.CreateModel(
            name='Source',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.TextField()),
                ('title', models.TextField(blank=True)),
                ('date', models.TextField(blank=True)),
                ('year', models.BigIntegerField(blank=True, help_text='The earliest year that the date can mean.', null=True)),
                ('dictionary', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sources', to='lexicon.dictionary')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='SpellingRules',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('content', models.TextField()),
                ('version', models.IntegerField(default=1)),
                ('dictionary', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='spelling_rules', to='lexicon.dictionary')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='StagedEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('headword', models.TextField()),
                ('homonym', models.TextField(blank=True)),
                ('kind', models.TextField(blank=True)),
                ('gloss', models.TextField(blank=True)),
                ('initial', models.CharField(blank=True, max_length=20)),
                ('sort_key', models.BinaryField()),
                ('needs_review', models.BooleanField(default=False)),
                ('confidence', models.FloatField(help_text='In the labels of its printed text.', null=True)),
                ('key', models.CharField(max_length=160)),
                ('position', models.IntegerField()),
                ('base', models.BigIntegerField(null=True)),
                ('revision', models.BigIntegerField()),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='staged', to='lexicon.run')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='SyntacticBehaviour',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Card',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.IntegerField()),
                ('source_id', models.TextField(blank=True)),
                ('images', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('location', models.TextField(blank=True)),
                ('form', models.TextField(blank=True, verbose_name='word form')),
                ('context', models.TextField(blank=True)),
                ('lemma', models.TextField(blank=True)),
                ('additional_lemma', models.TextField(blank=True)),
                ('morphology', models.TextField(blank=True)),
                ('other_sources', models.TextField(blank=True)),
                ('translation', models.TextField(blank=True)),
                ('translation_context', models.TextField(blank=True, verbose_name='context of the translation')),
                ('note', models.TextField(blank=True)),
                ('features', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('readings', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('reading', models.TextField(blank=True)),
                ('is_misfiled', models.BooleanField(default=False)),
                ('edited', models.BooleanField(default=False, help_text='By a person, so that imports leave its text alone.')),
                ('version', models.IntegerField(default=1)),
                ('state', models.SmallIntegerField(choices=[(1, 'Untranscribed'), (2, 'Transcribed'), (3, 'Unreadable location')])),
                ('place', lexicon.models.fields.KeyField(blank=True)),
                ('folded', lexicon.models.fields.KeyField(blank=True)),
                ('box', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='cards', to='lexicon.box')),
                ('entry', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='cards', to='lexicon.entry')),
            ],
            options={
                'indexes': [models.Index(fields=['box', 'state', 'number'], name='lexicon_car_box_id_ec79b3_idx'), models.Index(fields=['box', 'place'], name='lexicon_car_box_id_83c3ec_idx'), models.Index(fields=['box', 'folded', 'number'], name='lexicon_car_box_id_ff2a3c_idx'), models.Index(condition=models.Q(('is_misfiled', True)), fields=['box', 'number'], name='misfiled_cards'), models.Index(condition=models.Q(('entry__isnull', False)), fields=['entry'], name='cards_of_an_entry')],
                'constraints': [models.UniqueConstraint(fields=('box', 'number'), name='one_card_of_a_number')],
            },
        ),
        migrations.CreateModel(
            name='Article',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.IntegerField()),
                ('score', models.FloatField(help_text='Of its match with an earlier article of the subject.', null=True)),
                ('words', models.IntegerField()),
                ('share', models.FloatField()),
                ('reference_rank', models.FloatField()),
                ('cooccurrence_rank', models.FloatField()),
                ('cluster', models.IntegerField()),
                ('is_person', models.BooleanField()),
                ('names', models.TextField()),
                ('born', models.IntegerField(null=True)),
                ('died', models.IntegerField(null=True)),
                ('categories', models.TextField()),
                ('links', lexicon.models.fields.OrderedJSONField()),
                ('comparison', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='articles', to='lexicon.comparison')),
                ('dictionary', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='lexicon.dictionary')),
                ('entry', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='articles', to='lexicon.entry')),
            ],
            options={
                'indexes': [models.Index(fields=['comparison', 'subject', 'dictionary', 'share'], name='lexicon_art_compari_83772f_idx')],
            },
        ),
        migrations.CreateModel(
            name='Passage',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('place', lexicon.models.fields.KeyField()),
                ('location', models.TextField()),
                ('text', models.TextField()),
                ('content', models.TextField()),
                ('problems', models.JSONField(default=list)),
                ('is_open', models.BooleanField(default=False)),
                ('settled', models.TextField(blank=True)),
                ('version', models.IntegerField(default=1)),
                ('box', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='passages', to='lexicon.box')),
                ('settled_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['place'],
                'indexes': [models.Index(condition=models.Q(('is_open', True)), fields=['box', 'place'], name='open_passages')],
                'constraints': [models.UniqueConstraint(fields=('box', 'place'), name='one_passage_at_a_place')],
            },
        ),
        migrations.CreateModel(
            name='Release',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.IntegerField()),
                ('title', models.TextField()),
                ('note', models.TextField(blank=True)),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('entries', models.IntegerField()),
                ('file', models.FileField(max_length=200, upload_to='')),
                ('sha256', models.CharField(max_length=64)),
                ('dictionary', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='releases', to='lexicon.dictionary')),
            ],
            options={
                'ordering': ['-number'],
                'constraints': [models.UniqueConstraint(fields=('dictionary', 'number'), name='one_release_of_a_number')],
            },
        ),
        migrations.CreateModel(
            name='Form',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('role', models.SmallIntegerField(choices=[(1, 'Headword'), (2, 'Variant'), (3, 'Subentry'), (4, 'Inflected'), (5, 'Equivalent'), (6, 'Synonym')])),
                ('folded', lexicon.models.fields.KeyField()),
                ('backwards', lexicon.models.fields.KeyField()),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'indexes': [models.Index(fields=['folded'], name='lexicon_for_folded_b2bd8a_idx'), models.Index(fields=['backwards'], name='lexicon_for_backwar_a78547_idx')],
            },
        ),
        migrations.CreateModel(
            name='Finding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.CharField(max_length=50)),
                ('code', models.CharField(max_length=20)),
                ('like', models.CharField(max_length=200)),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='lexicon.revision')),
            ],
            options={
                'indexes': [models.Index(fields=['slug', 'code', 'like', 'revision'], name='lexicon_fin_slug_fd7366_idx')],
            },
        ),
        migrations.AddIndex(
            model_name='entry',
            index=models.Index(fields=['dictionary', 'position'], name='lexicon_ent_diction_838469_idx'),
        ),
        migrations.AddIndex(
            model_name='entry',
            index=models.Index(fields=['dictionary', 'initial', 'sort_key'], name='lexicon_ent_diction_29c7ba_idx'),
        ),
        migrations.AddIndex(
            model_name='entry',
            index=models.Index(fields=['dictionary', 'removed', 'status', 'edited'], name='lexicon_ent_diction_6a8ba5_idx'),
        ),
        migrations.AddIndex(
            model_name='entry',
            index=models.Index(fields=['dictionary', 'confidence', 'position'], name='lexicon_ent_diction_1a7c06_idx'),
        ),
        migrations.AddConstraint(
            model_name='scan',
            constraint=models.UniqueConstraint(fields=('dictionary', 'number'), name='one_scan_for_a_file'),
        ),
    ]
