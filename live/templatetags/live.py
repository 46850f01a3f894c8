from django import template

from live.tickets import issue_ticket

register = template.Library()


@register.inclusion_tag("partials/live.html", takes_context=True)
def live_updates(context: template.RequestContext, topic: str) -> dict[str, str]:
    """Keep every `data-live="URL"` element of this page current."""
    return {"ticket": issue_ticket(context["request"].user.pk, topic)}
