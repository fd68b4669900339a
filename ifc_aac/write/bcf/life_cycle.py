"""Carries topics on from an earlier file. The check owns what it found; people own everything else."""

from __future__ import annotations

import os
import re
from collections import defaultdict
from datetime import datetime, timedelta

from ifc_aac.building.copies import replace
from ifc_aac.checks.report import SEVERITY, Finding, Report, status_name
from ifc_aac.language import _
from ifc_aac.write.bcf.absent import Absences, elements_of, stamp_of
from ifc_aac.write.bcf.fresh import KINDS, STANDING_LABELS, fresh_topics, priority, title_of
from ifc_aac.write.bcf.stamps import Event, checksum, event_mark, events_of, split_description
from ifc_aac.write.bcf.topics import AUTHOR, Archive, Comment, Topic, derived
from ifc_aac.write.text import plain, timestamp

_CLOSED = re.compile(r"closed|geschlossen|закры|закри", re.IGNORECASE)
_RESOLVED = re.compile(r"(resolved|solved|done|fixed|completed|erledigt|gelöst|решен|решён|виріш)", re.IGNORECASE)
_AT_WORK = re.compile(r"(re-? ?)?open|active|in ?progress|assigned", re.IGNORECASE)


def carried_on(previous: Archive, report: Report) -> Archive:
    absences, now = Absences(report), timestamp(report)
    earlier = _matched(previous.topics, report, absences)
    topics = [
        _updated(earlier[finding.id], fresh, finding, now) if finding.id in earlier else fresh
        for finding, fresh in zip(report.findings, fresh_topics(report), strict=True)
    ]
    taken = {topic.guid for topic in topics}
    topics += [_without_finding(topic, absences, now) for topic in previous.topics if topic.guid not in taken]
    return replace(previous, topics=topics)


def _matched(topics: list[Topic], report: Report, absences: Absences) -> dict[str, Topic]:
    """By a finding's id. A topic keeps its GUID when an export renews the GlobalIds, so that trackers follow it."""
    ids = {finding.id for finding in report.findings}
    found = {topic.guid: topic for topic in topics if topic.guid in ids}
    stamped = [(stamp, topic) for topic in topics if topic.guid not in ids and (stamp := stamp_of(topic))]
    by_id = {stamp.finding: topic for stamp, topic in reversed(stamped)}
    for finding in report.findings:
        name = finding.id if finding.id in by_id or finding.baseline_id in ids else finding.baseline_id
        if finding.id not in found and name in by_id:
            found[finding.id] = by_id.pop(name)
    orphans, namesakes = defaultdict(list), defaultdict(list)
    for stamp, topic in stamped:
        if by_id.get(stamp.finding) is topic and absences.has_lost_all(topic, elements_of(topic, stamp)):
            orphans[" ".join(topic.title.split())].append(topic)
    for finding in report.findings:
        namesakes[title_of(finding)].append(finding.id)
    for title, (first, *others) in namesakes.items():
        if first not in found and not others and len(orphans[title]) == 1:
            found[first] = orphans[title][0]
    return found


def _updated(old: Topic, fresh: Topic, finding: Finding, now: str) -> Topic:
    before, stamp, after = split_description(old.description)
    known = stamp_of(old)
    was = known.status if known else finding.status
    own_view = derived(old.guid, "viewpoint")
    own_labels = {*KINDS, *STANDING_LABELS, *fresh.labels}
    is_own_priority = old.priority in ("", priority(was, bool(known and known.is_waived)))
    topic = replace(
        old,
        kind=fresh.kind if old.kind == KINDS[was] else old.kind,
        title=fresh.title if old.title.startswith(f"{finding.rule}: ") else old.title,
        description=f"{fresh.description}\n\n{after}".strip(),
        priority=fresh.priority if is_own_priority else old.priority,
        labels=fresh.labels + [label for label in old.labels if label not in own_labels],
        models=fresh.models,
        viewpoints=[replace(fresh.viewpoints[0], guid=own_view), *(v for v in old.viewpoints if v.guid != own_view)],
    )
    if before and checksum(before) != (stamp.checksum if stamp else checksum(split_description(fresh.description)[0])):
        topic = _said(topic, "note", _("The description before this check: {text}", text=before), now)
    last, is_settled = _last_event(old), bool(_CLOSED.match(old.status) or _RESOLVED.match(old.status))
    if last == "fixed":
        topic.status = old.status if _AT_WORK.match(old.status) else "Open"
        topic = _said(topic, "reopened", _("Reopened: the check finds this again."), now)
    elif is_settled and SEVERITY[finding.status] > SEVERITY[was] and not finding.waiver:
        topic.status = "Open"
        text = _(
            "Reopened: its status has gone from {before} to {now}.",
            before=status_name(was),
            now=status_name(finding.status),
        )
        topic = _said(topic, "reopened", text, now)
    elif last == "unchecked" or (is_settled and last != "persists" and not finding.waiver):
        topic = _said(topic, "persists", _("The check still finds this in the model."), now)
    is_same = (topic.title, topic.priority, checksum(topic.description)) == (
        old.title,
        old.priority,
        checksum(old.description),
    )
    return topic if is_same or topic.comments != old.comments else _touched(topic, now)


def _without_finding(topic: Topic, absences: Absences, now: str) -> Topic:
    """People's own topics, and those about another building, pass through."""
    stamp, last = stamp_of(topic), _last_event(topic)
    if stamp is None or last == "fixed" or absences.is_about_another_building(topic, stamp):
        return topic
    if obstacle := absences.obstacle(topic, stamp):
        text = _("This could not be checked this time, so its status is unchanged. {reason}", reason=plain(obstacle))
        return topic if last == "unchecked" or _CLOSED.match(topic.status) else _said(topic, "unchecked", text, now)
    closed = replace(topic, status=topic.status if _CLOSED.match(topic.status) else "Closed")
    if absences.has_lost_all(topic, elements_of(topic, stamp)):
        return _said(closed, "fixed", _("Closed: its elements are no longer in the model."), now)
    return _said(closed, "fixed", _("Closed: the check no longer finds this in the model."), now)


def _last_event(topic: Topic) -> str:
    return next((event for _number, event in reversed(events_of(topic)) if event != "note"), "")


def _said(topic: Topic, event: Event, text: str, now: str) -> Topic:
    number, topic = max((number for number, _event in events_of(topic)), default=0) + 1, _touched(topic, now)
    text = f"{text} {event_mark(number, event)}"
    comment = Comment(derived(topic.guid, f"comment {number}"), topic.modified_date, AUTHOR, text)
    return replace(topic, comments=[*topic.comments, comment])


def _touched(topic: Topic, now: str) -> Topic:
    """A model is often older than the last word on it, and a tracker ignores a change that is dated before its own."""
    dates = (topic.created, topic.modified_date, *(comment.date for comment in topic.comments))
    latest = max(datetime.fromisoformat(each) for each in dates if each).replace(microsecond=0)
    if "SOURCE_DATE_EPOCH" not in os.environ and latest >= datetime.fromisoformat(now) and latest.year < 9999:
        now = f"{latest + timedelta(seconds=1):%Y-%m-%dT%H:%M:%S}Z"
    return replace(topic, modified_date=now, modified_author=AUTHOR)
