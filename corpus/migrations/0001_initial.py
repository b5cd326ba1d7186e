import corpus.models
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import lexicon.models.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('lexicon', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Line',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.IntegerField()),
                ('reference', models.CharField(max_length=250)),
                ('division', models.TextField(blank=True)),
                ('page', models.IntegerField(default=0)),
                ('content', models.TextField()),
                ('key', models.TextField()),
                ('loose', models.TextField()),
                ('version', models.IntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Collection',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField(help_text="The collection's name in addresses and commands.", unique=True)),
                ('published', models.BooleanField(default=False, help_text='Whether the public can see it.')),
                ('title', models.TextField(blank=True)),
                ('description', models.TextField(blank=True)),
                ('language', models.CharField(default='und', max_length=255, validators=[django.core.validators.RegexValidator('\\A[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*\\Z', 'Use a BCP 47 tag, such as pl, enm or pl-x-old.')])),
                ('outside', lexicon.models.fields.OrderedJSONField(blank=True, default=dict, verbose_name='outside dictionaries')),
                ('image_hosts', models.JSONField(default=list, editable=False, help_text='From which browsers may load page images.')),
                ('script', models.CharField(default='iast', editable=False, max_length=20)),
                ('tagger', models.CharField(blank=True, editable=False, max_length=100)),
                ('identifier', models.CharField(blank=True, editable=False, max_length=100)),
                ('alphabet', models.TextField(blank=True, help_text="Its letters and digraphs in order, where not the language's.")),
                ('tag_set', lexicon.models.fields.OrderedJSONField(blank=True, default=dict)),
                ('complex_types', lexicon.models.fields.OrderedJSONField(blank=True, default=dict)),
                ('renderings', models.TextField(blank=True, help_text='A line for each, applied in order: pattern => replacement. A space in the replacement parts words, and | parts alternatives.', verbose_name='rendering rules')),
                ('numbering', models.CharField(default=corpus.models.new_name, editable=False, max_length=32)),
                ('dictionaries', models.ManyToManyField(blank=True, help_text='With none, all those in its language are linked.', related_name='collections', to='lexicon.dictionary')),
            ],
            options={
                'ordering': ['slug'],
            },
        ),
        migrations.CreateModel(
            name='CollectionRole',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('level', models.IntegerField(choices=[(1, 'Reader'), (2, 'Editor'), (3, 'Chief')], verbose_name='role')),
                ('collection', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='roles', to='corpus.collection')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='collection_roles', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Facsimile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=80)),
                ('contents', lexicon.models.fields.OrderedJSONField(default=list)),
                ('mets', models.TextField(blank=True)),
                ('files', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('collection', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='facsimiles', to='corpus.collection')),
            ],
        ),
        migrations.CreateModel(
            name='Equivalent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
                ('target_work', models.CharField(max_length=140)),
                ('target_reference', models.CharField(db_index=True, max_length=250)),
                ('target_text', models.TextField()),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='equivalents', to='corpus.line')),
            ],
        ),
        migrations.CreateModel(
            name='LineChange',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('work', models.SlugField(db_index=False, max_length=80)),
                ('reference', models.CharField(db_index=True, max_length=250)),
                ('before', models.TextField()),
                ('after', models.TextField()),
                ('reason', models.TextField()),
                ('run', models.CharField(db_index=True, max_length=32)),
                ('created', models.DateTimeField(default=django.utils.timezone.now)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('collection', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='changes', to='corpus.collection')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Page',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.IntegerField()),
                ('source_id', models.TextField()),
                ('label', models.TextField(blank=True)),
                ('picture', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('host', models.TextField(blank=True)),
                ('facsimile', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='pages', to='corpus.facsimile')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='Annotation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.SlugField(max_length=40)),
                ('content', lexicon.models.fields.OrderedJSONField()),
                ('version', models.IntegerField(default=1)),
                ('edited', models.BooleanField(default=False, help_text='By a person here, so that imports leave it alone.')),
                ('page', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='annotations', to='corpus.page')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Term',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.SmallIntegerField(choices=[(1, 'Lemma'), (2, 'Form'), (3, 'Compound')])),
                ('text', models.TextField()),
                ('key', lexicon.models.fields.KeyField()),
                ('loose', lexicon.models.fields.KeyField()),
                ('initial', models.CharField(max_length=20)),
                ('sort_key', models.BinaryField()),
                ('in_all', models.IntegerField(default=0)),
                ('in_public', models.IntegerField(default=0)),
                ('collection', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='terms', to='corpus.collection')),
            ],
        ),
        migrations.CreateModel(
            name='Occurrence',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('start', models.IntegerField()),
                ('end', models.IntegerField()),
                ('how', models.TextField()),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='occurrences', to='corpus.line')),
                ('term', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='occurrences', to='corpus.term')),
            ],
        ),
        migrations.CreateModel(
            name='WordList',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('words', lexicon.models.fields.OrderedJSONField(default=list)),
                ('collection', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='word_list', to='corpus.collection')),
            ],
        ),
        migrations.CreateModel(
            name='WordType',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.IntegerField()),
                ('digest', models.BigIntegerField()),
                ('content', models.TextField()),
                ('collection', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='word_types', to='corpus.collection')),
            ],
        ),
        migrations.CreateModel(
            name='Work',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=80)),
                ('file', models.TextField(blank=True)),
                ('position', models.IntegerField()),
                ('is_whole', models.BooleanField(default=False)),
                ('title', models.TextField()),
                ('levels', models.JSONField(default=list)),
                ('metadata', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('headings', lexicon.models.fields.OrderedJSONField(default=dict)),
                ('pages', models.JSONField(default=list)),
                ('is_private', models.BooleanField(default=False)),
                ('stated', lexicon.models.fields.OrderedJSONField(blank=True, default=dict, verbose_name='metadata')),
                ('parallel', models.CharField(blank=True, max_length=140)),
                ('collection', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='works', to='corpus.collection')),
            ],
            options={
                'ordering': ['position'],
            },
        ),
        migrations.CreateModel(
            name='Segment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first', models.IntegerField()),
                ('digest', models.CharField(max_length=32)),
                ('content', models.BinaryField()),
                ('work', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='segments', to='corpus.work')),
            ],
        ),
        migrations.AddField(
            model_name='line',
            name='work',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='corpus.work'),
        ),
        migrations.AddConstraint(
            model_name='facsimile',
            constraint=models.UniqueConstraint(fields=('collection', 'code'), name='one_facsimile_of_a_work'),
        ),
        migrations.AddIndex(
            model_name='page',
            index=models.Index(fields=['facsimile', 'number'], name='corpus_page_facsimi_8d4780_idx'),
        ),
        migrations.AddConstraint(
            model_name='annotation',
            constraint=models.UniqueConstraint(fields=('page', 'key'), name='one_annotation_of_a_key'),
        ),
        migrations.AddIndex(
            model_name='term',
            index=models.Index(fields=['collection', 'loose'], name='corpus_term_collect_3a51c5_idx'),
        ),
        migrations.AddIndex(
            model_name='term',
            index=models.Index(fields=['collection', 'kind', 'initial', 'in_all', 'in_public'], name='corpus_term_collect_9c086c_idx'),
        ),
        migrations.AddConstraint(
            model_name='term',
            constraint=models.UniqueConstraint(fields=('collection', 'key', 'kind'), name='one_term_of_a_key'),
        ),
        migrations.AddIndex(
            model_name='occurrence',
            index=models.Index(fields=['term', 'line'], name='corpus_occu_term_id_ac1de0_idx'),
        ),
        migrations.AddIndex(
            model_name='wordtype',
            index=models.Index(fields=['collection', 'digest'], name='corpus_word_collect_b7749e_idx'),
        ),
        migrations.AddConstraint(
            model_name='wordtype',
            constraint=models.UniqueConstraint(fields=('collection', 'number'), name='one_type_of_a_number'),
        ),
        migrations.AddIndex(
            model_name='segment',
            index=models.Index(fields=['work', 'first', 'digest'], name='corpus_segm_work_id_c5ab92_idx'),
        ),
        migrations.AddIndex(
            model_name='line',
            index=models.Index(fields=['work', 'position'], name='corpus_line_work_id_223c8f_idx'),
        ),
        migrations.AddIndex(
            model_name='line',
            index=models.Index(fields=['work', 'reference'], name='corpus_line_work_id_1da799_idx'),
        ),
    ]
