"""Click's help and usage errors in Russian."""

from collections.abc import Mapping, Sequence

import click

from reportgen.cli import slips
from reportgen.errors import quoted


class Command(click.Command):
    def get_help_option_names(self, ctx: click.Context) -> list[str]:
        return ["-h", "--help"]

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = "Показать эту справку"
        return option

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        words = [param.metavar or "" for param in self.params if isinstance(param, click.Argument)]
        if isinstance(self, click.Group):
            words.append("КОМАНДА")
        formatter.write_usage(ctx.command_path, " ".join([*words, "[ПАРАМЕТРЫ]"]), "Вызов: ")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = (param for param in self.get_params(ctx) if isinstance(param, click.Option))
        records = filter(None, (option.get_help_record(ctx) for option in options))
        with formatter.section("Параметры"):
            formatter.write_dl(
                [(flag, text.replace(" [required]", "(обязательно)")) for flag, text in records]
            )

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.allow_extra_args = True
        typed = list(args)
        extra = super().parse_args(ctx, args)
        if extra and not isinstance(self, click.Group) and not ctx.resilient_parsing:
            raise UsageError(_extra_word(extra[0], typed, ctx), ctx)
        return extra


class Group(Command, click.Group):
    summaries: Mapping[str, str]

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.summaries)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Команды"):
            formatter.write_dl(list(self.summaries.items()))
        super().format_options(ctx, formatter)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in (names := self.list_commands(ctx)):
            hint = slips.suggestion(slips.commands_for(args, names))
            raise UsageError(f"Команды {quoted(args[0])} нет. {hint}".rstrip(), ctx)
        return super().resolve_command(ctx, args)


class UsageError(click.UsageError):
    """One whose message is already in Russian."""


def usage_message(error: click.UsageError, typed: Sequence[str]) -> str:
    match error:
        case UsageError():
            cause = error.message
        case click.NoSuchOption():
            # Click reads «-student» as a row of one-letter options, and names only the first.
            words = (word.partition("=")[0] for word in typed)
            word = next((one for one in words if one.startswith(error.option_name)), "")
            cause = _no_option(word or error.option_name, error.ctx)
        case click.BadOptionUsage() if "does not take" in error.message:
            cause = f"Параметр {error.option_name} пишется без значения."
        case click.BadOptionUsage():
            cause = f"После {error.option_name} нужно значение."
        case click.MissingParameter() if error.param:
            name = error.param.metavar if isinstance(error.param, click.Argument) else None
            cause = f"Не хватает параметра {name or error.param.opts[-1]}."
        case _:
            cause = "Команда записана неверно."
    return f"{cause} Справка: {error.ctx.command_path if error.ctx else 'reportgen'} --help"


def _no_option(word: str, ctx: click.Context | None) -> str:
    options = ctx.command.get_params(ctx) if ctx else []
    flags = (flag for option in options for flag in option.opts if flag.startswith("-"))
    return (
        f"Параметра {quoted(word)} нет. {slips.suggestion(slips.options_for(word, flags))}".rstrip()
    )


def _extra_word(word: str, typed: Sequence[str], ctx: click.Context) -> str:
    if dashed := next(filter(slips.has_long_dash, typed), None):
        return f"{_no_option(dashed, ctx)} Перед параметром ставят дефисы, а не тире."
    return f"Лишнее слово {quoted(word)}. {slips.quotes_advice(typed) or slips.USE_QUOTES}"
