//! The verbs and their options. Help comes from the catalogues, under `cli-NAME`.

use crate::lab::{
    AnalysisOptions, Language, Overflow, Request, RunOptions, Semantics, Setup, Strategy, Target, Unset,
    Verb, read_input,
};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use petitpas_export::Format;
use petitpas_imp_run::heap::Collector;
use petitpas_notation::{Catalogue, Locale, Message, text};
use std::path::{Path, PathBuf};

/// `query` keeps no checkpoints, so it can afford more than the page.
const QUERY_FUEL: u64 = 50_000_000;

pub fn command(catalogue: &Catalogue) -> Command {
    let help = |name: &str| text::message(&Message::new(format!("cli-{name}")), catalogue);
    let option = |name: &'static str, value: &'static str| {
        Arg::new(name).long(name).value_name(value).help(help(name))
    };
    let number = |name| option(name, "N").value_parser(value_parser!(u64));
    let list = |name, value| option(name, value).allow_hyphen_values(true).action(ArgAction::Append);
    let one_of = |name, values: &[&'static str]| {
        option(name, "").value_name(values.join("|")).value_parser(values.to_vec()).hide_possible_values(true)
    };
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue).help(help(name));
    let program = [Arg::new("file")
        .value_name("FILE")
        .required(true)
        .value_parser(value_parser!(PathBuf))
        .help(help("file"))];
    let common = [
        one_of("format", &["text", "json", "latex", "typst", "svg"]),
        option("output", "FILE").short('o').value_parser(value_parser!(PathBuf)),
        one_of("lang", &Language::ALL.map(Language::name)),
        one_of("locale", &["en", "fr"]),
        flag("ignore-case"),
    ];
    let integers = [option("int-bits", "N"), one_of("overflow", &["fault", "wrap"])];
    let second = |arg: Arg| arg.value_parser(value_parser!(PathBuf));
    let text = |name, value| option(name, value).allow_hyphen_values(true);
    let (stack, iterate) = (text("stack", "'1 4 8'"), option("iterate", "K"));
    let running = [
        stack,
        text("below", "'70 80'"),
        list("input", "x=3,y=4"),
        one_of("semantics", &["sos", "natural", "denotational", "machine"]),
        one_of("gc", &["max", "min"]),
        number("fuel"),
        one_of("unset", &["zero", "error"]),
        list("choices", "1,0"),
        number("seed"),
    ];
    let analysing = [
        option("domain", "NAME"),
        text("assume", "'depth >= 2'"),
        text("claim", "'({0}, {0,1})'"),
        one_of("widening", &["on", "off"]),
        number("delay"),
        number("unroll"),
        list("thresholds", "10,100|auto"),
        one_of("narrowing", &["on", "off"]),
        number("max-iterates"),
        flag("partition"),
    ];
    let (post, form) = (text("post", "'x >= 8'"), one_of("form", &["tree", "list", "annotated"]));
    let exploring = [option("max-paths", "N"), text("tests", "'x=1,y=2; x=3'")];
    let (against, reach) = (option("against", "NAME"), option("reach", "LINE"));
    let viewing = [
        against.clone(),
        reach.clone(),
        option("axes", "x,y"),
        one_of("operation", &["add", "sub", "mul", "div", "rem"]),
        number("visit"),
        flag("infer"),
        second(option("second", "FILE")),
        number("node"),
        text("of", "'f(x)'"),
        post.clone(),
        flag("liberal"),
        text("other", "'x < 0'"),
        number("statement"),
        one_of("iterates-of", &["analysis", "wp", "denotation"]),
        flag("total"),
        form.clone(),
        number("step"),
        list("panes", "program,steps"),
        iterate.clone(),
        number("equation"),
        flag("working"),
        flag("hide-garbage"),
        flag("typing"),
        option("only", "x,y"),
    ];
    let searching = [one_of("search", &["depth", "fair", "trace"]), option("answers", "N"), flag("numerals")];
    let querying = [&[text("goal", "'add(X, Y, s(0))'").long("query")], &searching[..]].concat();
    let goal = Arg::new("goal").value_name("GOAL").allow_hyphen_values(true).help(help("goal"));
    let range = [number("from"), number("count")];
    let bare = |name: &'static str| Command::new(name).about(help(name)).args_override_self(true);
    let reading = |name, options: &[&[Arg]]| bare(name).args(options.concat()).args(&program).args(&common);
    let verb = |name, options: &[&[Arg]]| reading(name, options).args(&integers);
    let of_sheet = |name| {
        let shared = common.iter().filter(|arg| !matches!(arg.get_id().as_str(), "lang" | "ignore-case"));
        bare(name).arg(program[0].clone().value_name("SHEET").help(help("sheet-file"))).args(shared)
    };
    let answer_files = second(
        Arg::new("answer-files")
            .value_name("ANSWERS")
            .required(true)
            .num_args(1..)
            .help(help("answer-files")),
    );
    let with_csv = |_| one_of("format", &["text", "json", "latex", "typst", "svg", "csv"]);
    let other_file = second(Arg::new("second").value_name("FILE").required(true).help(help("second")));
    let text_or_json = |_| one_of("format", &["text", "json"]);
    let with_smtlib = |_| one_of("format", &["text", "json", "latex", "typst", "svg", "smtlib"]);
    let to = one_of("to", &["beamer", "handout", "prolog"]).required(true);
    Command::new("petitpas")
        .version(env!("CARGO_PKG_VERSION"))
        .about(help("about"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(verb("run", &[&running]))
        .subcommand(verb("trace", &[&running, &querying, &range, &[flag("derivations")]]))
        .subcommand(verb(
            "tree",
            &[&running, &querying, &[flag("expressions"), number("depth"), number("at")]],
        ))
        .subcommand(verb("denote", &[std::slice::from_ref(&iterate), &running]))
        .subcommand(verb("analyze", &[&analysing, &[against, flag("backward"), reach]]))
        .subcommand(reading("types", &[]))
        .subcommand(verb("wp", &[&[post, flag("liberal")]]).mut_arg("format", with_smtlib))
        .subcommand(verb("verify", &[&[flag("total"), flag("infer"), form]]).mut_arg("format", with_smtlib))
        .subcommand(verb("paths", &[&exploring]).mut_arg("format", with_csv))
        .subcommand(verb("equiv", &[]).arg(other_file))
        .subcommand(
            reading("query", &[&searching, &[number("fuel"), flag("derivations")]])
                .mut_arg("search", |_| one_of("search", &["depth", "fair"]))
                .arg(goal),
        )
        .subcommand(verb("view", &[&viewing, &querying, &exploring, &running, &analysing]))
        .subcommand(
            verb(
                "link",
                &[
                    &[option("base", "URL").required(true)],
                    &viewing,
                    &querying,
                    &exploring,
                    &running,
                    &analysing,
                ],
            )
            .mut_arg("format", text_or_json),
        )
        .subcommand(
            reading("fmt", &[&[flag("write").conflicts_with_all(["check", "output"]), flag("check")]])
                .mut_arg("format", text_or_json),
        )
        .subcommand(of_sheet("sheet").args([option("student", "NAME"), option("base", "URL")]))
        .subcommand(
            of_sheet("grade").arg(answer_files).mut_arg("format", |_| one_of("format", &["csv", "json"])),
        )
        .subcommand(bare("rules").args(&common))
        .subcommand(
            verb("export", &[&[to, iterate], &running, &querying, &range, &analysing])
                .mut_arg("format", text_or_json),
        )
}

/// The `file` to read or the `output` to write, if the verb has one.
pub fn path<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a Path> {
    matches.try_get_one::<PathBuf>(name).ok().flatten().map(PathBuf::as_path)
}

pub fn rewrites_file(matches: &ArgMatches) -> bool {
    Given(matches).flag("write")
}

/// As `--lang` or the file's ending says, and otherwise the one that the verb suggests.
fn language(verb: &str, matches: &ArgMatches) -> Language {
    let file = path(matches, "file").map(Path::to_string_lossy).unwrap_or_default();
    let named = Given(matches).word("lang").and_then(Language::named).or(Language::of_file(&file));
    named.unwrap_or(if verb == "query" { Language::Pl } else { Language::Imp })
}

/// The options of one verb. Those of other verbs read as absent.
struct Given<'a>(&'a ArgMatches);

impl<'a> Given<'a> {
    fn word(&self, name: &str) -> Option<&'a str> {
        self.0.try_get_one::<String>(name).ok().flatten().map(String::as_str)
    }

    fn text(&self, name: &str) -> String {
        self.word(name).unwrap_or_default().into()
    }

    fn number(&self, name: &str) -> Option<u64> {
        self.0.try_get_one(name).ok().flatten().copied()
    }

    fn flag(&self, name: &str) -> bool {
        self.0.try_get_one(name).ok().flatten() == Some(&true)
    }

    fn size(&self, name: &str) -> Option<usize> {
        self.number(name).map(|n| n.try_into().unwrap_or(usize::MAX))
    }

    fn list(&self, name: &str) -> Vec<&'a str> {
        let values = self.0.try_get_many::<String>(name).ok().flatten().into_iter().flatten();
        values
            .flat_map(|value| value.split([',', ';']))
            .map(str::trim)
            .filter(|item| !item.is_empty())
            .collect()
    }
}

pub fn request(
    verb: &str,
    matches: &ArgMatches,
    [source, second]: [String; 2],
    locale: Locale,
) -> Result<Request, Message> {
    let given = Given(matches);
    let (run, analysis) = (RunOptions::default(), AnalysisOptions::default());
    let run = RunOptions {
        input: read_input(&given.list("input").join(","))?,
        stack: given.text("stack"),
        semantics: match given.word("semantics") {
            Some("natural") => Some(Semantics::Natural),
            Some("denotational") => Some(Semantics::Denotational),
            Some("machine") => Some(Semantics::Machine),
            _ => None,
        },
        gc: if given.word("gc") == Some("min") { Collector::Min } else { Collector::Max },
        seed: given.number("seed"),
        fuel: given.number("fuel").unwrap_or(if verb == "query" { QUERY_FUEL } else { run.fuel }),
        query: given.text("goal"),
        answers: given.text("answers"),
        search: Strategy::named(&given.text("search")),
        unset: if given.word("unset") == Some("error") { Unset::Error } else { Unset::Zero },
        ..run
    };
    let analysis = AnalysisOptions {
        domain: given.text("domain"),
        widening: given.word("widening") != Some("off"),
        delay: given.size("delay").unwrap_or(analysis.delay),
        unroll: given.size("unroll").unwrap_or(analysis.unroll),
        thresholds: given.list("thresholds").join(","),
        narrowing: given.word("narrowing") != Some("off"),
        max_iterates: given.size("max-iterates").unwrap_or(analysis.max_iterates),
        partition: given.flag("partition"),
        total: given.flag("total"),
    };
    Ok(Request {
        verb: match verb {
            "trace" => Verb::Trace,
            "tree" => Verb::Tree,
            "denote" => Verb::Denote,
            "types" => Verb::Types,
            "wp" => Verb::Wp,
            "verify" => Verb::Verify,
            "paths" => Verb::Paths,
            "equiv" => Verb::Equiv,
            "query" => Verb::Query,
            "view" => Verb::View,
            "analyze" => Verb::Analyze,
            "rules" => Verb::Rules,
            "export" => Verb::Export,
            "link" => Verb::Link,
            "fmt" => Verb::Fmt,
            _ => Verb::Run,
        },
        setup: Setup {
            source,
            second,
            int_bits: given.text("int-bits"),
            overflow: if given.word("overflow") == Some("wrap") { Overflow::Wrap } else { Overflow::Fault },
            language: language(verb, matches),
            ignore_case: given.flag("ignore-case"),
            run,
            analysis,
        },
        choices: given.list("choices").into_iter().map(String::from).collect(),
        from: given.number("from").unwrap_or(0),
        count: given.number("count"),
        depth: given.size("depth"),
        at: given.number("at"),
        expressions: given.flag("expressions"),
        derivations: given.flag("derivations"),
        text: given.word("format") != Some("json"),
        format: Format::ALL
            .into_iter()
            .find(|format| given.word("format") == Some(format.name()))
            .unwrap_or_default(),
        to: match given.word("to") {
            Some("beamer") => Target::Beamer,
            Some("prolog") => Target::Prolog,
            _ => Target::Handout,
        },
        numerals: given.flag("numerals"),
        base: given.text("base"),
        assume: given.text("assume"),
        claim: given.text("claim"),
        below: given.text("below"),
        iterate: given.text("iterate"),
        step: given.number("step").unwrap_or(0),
        panes: given.list("panes").join(","),
        working: given.flag("working"),
        hide_garbage: given.flag("hide-garbage"),
        typing: given.flag("typing"),
        only: given.text("only"),
        equation: given.size("equation"),
        post: given.text("post"),
        liberal: given.flag("liberal"),
        other: given.text("other"),
        statement: given.size("statement"),
        iterates_of: given.text("iterates-of"),
        form: given.text("form"),
        smtlib: given.word("format") == Some("smtlib"),
        max_paths: given.text("max-paths"),
        tests: given.text("tests"),
        csv: given.word("format") == Some("csv"),
        node: given.size("node"),
        of: given.text("of"),
        against: given.text("against"),
        backward: given.flag("backward"),
        reach: given.text("reach"),
        axes: given.text("axes"),
        operation: given.text("operation"),
        visit: given.size("visit"),
        infer: given.flag("infer"),
        check: given.flag("check"),
        locale,
    })
}
