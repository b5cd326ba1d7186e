"""Who may see and change which collection."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Case, Q, QuerySet, When

from corpus.models import Collection, Facsimile
from language.text.words import normal
from lexicon.access import CHIEF, READER, Visitor, free_slug, has_everywhere, may_add_dictionaries
from lexicon.models import Job


def collections_for(user: Visitor, level: int) -> QuerySet[Collection]:
    """Give the collections in which the user has this role or a higher one."""
    if not isinstance(user, User) or not user.is_active:
        return Collection.objects.none()
    if has_everywhere(user, level):
        return Collection.objects.all()
    return Collection.objects.filter(pk__in=user.collection_roles.filter(level__gte=level).values("collection"))


def has_role_in(user: Visitor, level: int, collection: Collection) -> bool:
    return collections_for(user, level).filter(pk=collection.pk).exists()


def visible_collections(user: Visitor) -> QuerySet[Collection]:
    """Each knows whether it must hide its private works from this visitor."""
    own = list(collections_for(user, READER).values_list("pk", flat=True))
    hides = Case(When(pk__in=own, then=False), default=True)
    return Collection.objects.filter(Q(published=True) | Q(pk__in=own)).annotate(hides_private=hides)  # type: ignore[no-redef]  # in place of its default


def shown_facsimiles(collection: Collection) -> QuerySet[Facsimile]:
    """Give those of the works that the visitor may see."""
    return collection.facsimiles.filter(code__in=collection.whole_works().values("code"))


@transaction.atomic
def add_collection(title: str, chief: User) -> Collection:
    """It is unseen until its first import has ended well. It takes the place of the chief's own that have not."""
    for failed in Collection.with_pending.filter(is_pending=True, title=normal(title), roles__user=chief):
        if not any(job.is_active for job in Job.objects.filter(subject=failed.slug)):
            Job.objects.filter(subject=failed.slug).delete()
            failed.delete()
    slug = free_slug(title, Collection.with_pending.all())
    collection = Collection.objects.create(slug=slug, title=normal(title), is_pending=True)
    collection.roles.create(user=chief, level=CHIEF)
    return collection


def may_add_collections(user: User) -> bool:
    return may_add_dictionaries(user) or user.collection_roles.filter(level=CHIEF).exists()
