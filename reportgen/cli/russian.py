"""Click's help and usage errors in Russian."""

from collections.abc import Mapping, Sequence

import click

from reportgen.cli import advice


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
            raise UsageError(advice.on_extra_word(extra[0], typed, _flags(ctx)), ctx)
        if not isinstance(self, click.Group) and (warning := advice.on_split_group(typed)):
            click.echo(warning, err=True)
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
            raise UsageError(advice.on_command(args, names), ctx)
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
            cause = advice.on_option(word or error.option_name, _flags(error.ctx))
        case click.BadOptionUsage() if "does not take" in error.message:
            cause = f"Параметр {error.option_name} пишется без значения."
        case click.BadOptionUsage():
            cause = f"После {error.option_name} нужно значение."
        case click.MissingParameter() if error.param:
            cause = f"Не хватает параметра {_described(error.param)}."
        case _:
            cause = "Команда записана неверно."
    return f"{cause} Справка: {error.ctx.command_path if error.ctx else 'reportgen'} --help"


def _described(parameter: click.Parameter) -> str:
    if isinstance(parameter, click.Option) and parameter.help:
        return f"{parameter.opts[-1]}: {parameter.help[0].lower()}{parameter.help[1:]}"
    return parameter.metavar or parameter.opts[-1]


def _flags(ctx: click.Context | None) -> list[str]:
    options = ctx.command.get_params(ctx) if ctx else []
    return [flag for option in options for flag in option.opts if flag.startswith("-")]
