from poverka.cli import options


def methods(
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
) -> None:
    """List the methods, with their editions and detector types."""
    import poverka
    from poverka.reports.terminal.console import Terminal
    from poverka.reports.terminal.method_list import describe_method, print_methods

    language = options.language(lang)
    found = poverka.methods(rules=rules or ())
    if format == options.Format.json:
        for method in found:
            options.print_json(describe_method(method, language))
    else:
        print_methods(Terminal(language), found)
