"""A dictionary's spelling rules: adding a set, judging and editing its rules, and trying a word."""

from typing import Any  # A form's cleaned values are of many types.

import msgspec
from django import forms
from django.core.files.storage import default_storage
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from importers.files.uploads import local_copies, store_uploads
from importers.runs.spelling_rules import spelling_job
from language.errors import InputError
from language.grammar.description import iso_639
from language.spelling.discovery import Limits
from language.spelling.engine import LONGEST_WORD
from language.spelling.rule_files import LONGEST_TARGET, load_rules, shipped
from language.spelling.rules import OPTIONAL_COST, Rule, RuleSet
from language.text.words import normal
from lemmary.web.admin.converting import SeveralFiles
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page, require, url
from lemmary.web.site.pages import number_in
from lexicon.access import CHIEF, EDITOR, scope_of
from lexicon.jobs import start
from lexicon.models import Dictionary, SpellingRules
from lexicon.models.dictionaries import IS_TAG
from lexicon.search.reading_aid import moderniser_of, readings
from lexicon.spelling import add_rules, expanders_of, remove_rules, save_rules

CHANGES_ON_A_PAGE, CONTEXTS_SHOWN, FORMS_SHOWN = 30, 40, 8
_WAYS = {
    "read": "Rules in XML, or a model",
    "learn": "Learn from pairs, or a text and its edition",
    "discover": "Discover in old texts",
}


class SourceForm(forms.Form):
    way = forms.ChoiceField(label="What to do", choices=_WAYS)
    sources = SeveralFiles(
        label="Files", help_text="The rules, the pairs (an old and a modern word on each line), or plain texts."
    )
    edition = forms.FileField(label="Modern edition", required=False, help_text="For learning from a text.")
    language = forms.CharField(label="Modern language", validators=[IS_TAG])
    words = forms.FileField(label="List of modern words", required=False)
    shortest_word = forms.IntegerField(
        min_value=1, max_value=20, help_text="This and the next two are for discovering."
    )
    least_occurrences = forms.IntegerField(label="Words that must show a change", min_value=1, max_value=1000)
    most_applications = forms.IntegerField(label="Most changes in a word", min_value=1, max_value=6)

    def clean_sources(self) -> list[Any]:
        if self.cleaned_data["sources"][1:] and self.cleaned_data.get("way") != "discover":
            raise forms.ValidationError("Give one file. Only discovering reads several.")
        return list(self.cleaned_data["sources"])


class RuleForm(forms.Form):
    old = forms.CharField(max_length=LONGEST_TARGET)
    new = forms.CharField(label="Modern", max_length=LONGEST_TARGET, required=False)
    before = forms.CharField(
        label="After the letters", max_length=10, required=False, help_text="^ is the word's beginning."
    )
    after = forms.CharField(label="Before the letters", max_length=10, required=False, help_text="$ is the word's end.")
    cost = forms.FloatField(
        min_value=-50, max_value=50, initial=OPTIONAL_COST, help_text="Leaving the letters costs 0."
    )
    obligatory = forms.BooleanField(required=False)
    sensitive = forms.BooleanField(label="Case matters", required=False)


class SetForm(forms.Form):
    title = forms.CharField(max_length=200)
    language = forms.CharField(label="Modern language", validators=[IS_TAG])
    since = forms.IntegerField(label="From the year", required=False, min_value=-9999, max_value=9999)
    until = forms.IntegerField(label="To the year", required=False, min_value=-9999, max_value=9999)
    typeface = forms.CharField(max_length=40, required=False)

    def clean_typeface(self) -> str:
        return str(self.cleaned_data["typeface"]).lower()


def rule_sets(request: Request, dictionary: Dictionary) -> HttpResponse:
    if (name := request.POST.get("copy", "")) in shipped():
        return redirect(url("rule_set", dictionary.slug, add_rules(dictionary, shipped()[name]).pk))
    initial = Limits()._asdict() | {"language": iso_639(dictionary.language)}
    form, error = SourceForm(request.POST or None, request.FILES or None, initial=initial, label_suffix=""), ""
    if form.is_valid():
        try:
            return _added(request, dictionary, form.cleaned_data)
        except InputError as refusal:
            error = str(refusal)
    context = {"form": form, "error": error, "shipped": shipped(), "used": expanders_of(dictionary)}
    return page(request, "spelling/sets", "Spelling rules", dictionary, **context)


def _added(request: Request, dictionary: Dictionary, values: dict[str, Any]) -> HttpResponse:
    files = store_uploads(values["sources"])
    if values["way"] == "read":
        try:
            with local_copies(files) as [path]:
                rules = load_rules(path)
        finally:
            default_storage.delete(*files.values())
        rules.language = values["language"] if rules.language == "und" else rules.language
        return redirect(url("rule_set", dictionary.slug, add_rules(dictionary, rules).pk))
    arguments = {name: store_uploads([values[name]] if values[name] else []) for name in ("edition", "words")}
    settings = {
        "way": values["way"],
        "language": values["language"],
        "limits": [values[name] for name in Limits._fields],
    }
    job = start(
        spelling_job, dictionary, request.user, EDITOR, "Finding spelling rules", files=files, **arguments, **settings
    )
    return redirect(job_url(job))


def rule_set(request: Request, dictionary: Dictionary, number: int) -> HttpResponse:
    row = get_object_or_404(dictionary.spelling_rules, pk=number)
    if "download" in request.GET:
        headers = {"Content-Disposition": f'attachment; filename="spelling-{number}.model"'}
        return HttpResponse(row.content, content_type="application/json", headers=headers)
    if "remove" in request.POST:
        require(request, CHIEF, dictionary)
        remove_rules(row)
        return redirect(url("rule_sets", dictionary.slug))

    place, rules, error = number_in(request.GET, "rule", 0), row.rules.rules, ""
    edited = rules[place - 1] if 0 < place <= len(rules) else None
    rule_form = RuleForm(
        request.POST if "rule" in request.POST else None,
        initial=msgspec.structs.asdict(edited) if edited else None,
        label_suffix="",
    )
    set_form = SetForm(
        request.POST if "set" in request.POST else None, initial=msgspec.structs.asdict(row.rules), label_suffix=""
    )
    if _changed(request, row.rules, edited, rule_form, set_form):
        try:
            save_rules(row, number_in(request.POST, "version"))
            kept = {name: request.GET[name] for name in ("word", "page", "find") if name in request.GET}
            return redirect(url("rule_set", dictionary.slug, number, **kept))
        except InputError as refusal:
            error, row = str(refusal), SpellingRules.objects.get(pk=number)

    word, scope = normal(request.GET.get("word", "")).strip()[:LONGEST_WORD], scope_of(request.user)
    tried = readings(word, moderniser_of(expanders_of(dictionary)[str(number)], scope), scope) if word else []
    shown = Paginator(_by_change(row.rules, normal(request.GET.get("find", ""))), CHANGES_ON_A_PAGE).get_page(
        request.GET.get("page")
    )
    context = {"row": row, "rule_form": rule_form, "set_form": set_form, "edited": edited, "error": error}
    return page(request, "spelling/set", str(row), dictionary, shown=shown, tried=tried[:FORMS_SHOWN], **context)


def _changed(request: Request, rules: RuleSet, edited: Rule | None, rule_form: RuleForm, set_form: SetForm) -> bool:
    """Apply what was sent. A verdict names one rule by its place, or with `all-` the rules of the same change."""
    for state in ("accepted", "rejected"):
        for name in (state, f"all-{state}"):
            if 0 < (place := number_in(request.POST, name, 0)) <= len(rules.rules):
                named = rules.rules[place - 1]
                for rule in [named] if name == state else [each for each in rules.rules if each.change == named.change]:
                    rule.state = state
                return True
    form, target = (rule_form, edited or Rule("", "")) if rule_form.is_bound else (set_form, rules)
    if not form.is_valid():
        return False
    for name, value in form.cleaned_data.items():
        setattr(target, name, normal(value) if isinstance(value, str) else value)
    if isinstance(target, Rule):
        target.state = "accepted"
        target.cost = 0 if target.obligatory and target.cost == OPTIONAL_COST else target.cost
        if not edited:
            rules.rules.append(target)
    return True


def _by_change(rules: RuleSet, part: str) -> list[dict[str, object]]:
    """Give the changes with the most evidence first, each with its rules and their places."""
    groups: dict[str, list[tuple[int, Rule]]] = {}
    for place, rule in sorted(enumerate(rules.rules, 1), key=lambda pair: -pair[1].count):
        if part in rule.change:
            groups.setdefault(rule.change, []).append((place, rule))
    return [
        {
            "place": own[0][0],
            "first": own[0][1],
            "rules": own[:CONTEXTS_SHOWN],
            "size": len(own),
            "states": sorted({rule.state for _, rule in own}),
        }
        for own in groups.values()
    ]
