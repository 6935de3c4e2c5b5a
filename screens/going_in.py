"""What each of the first screen's ways in does."""

from functools import partial

from modex.core.databanks.store import TODAY, load_databank
from modex.core.names import checked_initials
from modex.core.text import _, joined
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.widgets.ways_in import Way
from modex.sessions import ways_in
from modex.sessions.replies import Message, Reply


def go_in(screen: ModexScreen, way: Way, typed_initials: str) -> None:
    """Without typed initials it takes the last ones, but the example must not overwrite their rates."""
    context = screen.context
    initials = checked_initials(typed_initials) if typed_initials else ""
    if way.kind == "example":
        context.begin(partial(ways_in.try_example, initials=initials))
        return
    initials = initials or context.last_initials
    if not initials:
        request = _("Type your initials, such as MR, and press Enter. Your work is saved under them.")
        context.pending_output.append(Message(request, "warning"))
        return
    screen.app.clear_notifications()
    if way.kind == "update":
        from modex.screens.job_window import JobWindow  # the first screen can do without its widgets

        job = context.dialogue.update_job((), partial(ways_in.work_on, initials=initials))
        screen.app.push_screen(JobWindow(context, job), partial(_show_forecast, screen))
    elif way.kind == "today":
        begin = partial(ways_in.work_on, databank=load_databank(TODAY), initials=initials)
        _show_forecast(screen, context.dialogue.begin(begin))
    else:
        context.begin(partial(ways_in.carry_on, initials=initials))
        if way.result and context.state.initials:
            from modex.screens.results import ResultsScreen  # the chart needs NumPy

            screen.open(ResultsScreen(context, way.result))


def _show_forecast(screen: ModexScreen, reply: Reply | None) -> None:
    context = screen.context
    if reply is None:
        screen.tell(_("Stopped. Nothing is changed."))
        return
    context.take(reply)
    screen.redraw()
    if reply.refusal or not context.state.horizon:
        return
    screen.app.call_next(screen.run_action, keys.TO_RESULTS.action)
    warnings = [output.text for output in reply.output if isinstance(output, Message) and output.tone == "warning"]
    if warnings:
        screen.app.call_next(screen.tell, joined(warnings, "\n"), "warning")
