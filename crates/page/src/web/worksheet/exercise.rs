//! One exercise: its question, its blanks, its verdict and its hints.

use super::Event;
use crate::web::prelude::*;
use crate::web::ui::{typed, typed_lines};
use petitpas_protocol::worksheet::{Control, Line, Part, Shown, TICKED, words};

pub fn view(ui: &Ui, sheet: &Worksheet, shown: &Shown) -> Html {
    let (pen, verdict) = (Pen::new(ui, None), sheet.verdict(shown));
    let line = |(position, line): (usize, &Line)| {
        // A blank keeps the focus while nodes come and go above it.
        let key = line
            .parts
            .iter()
            .find_map(|part| if let Part::Blank { id, .. } = part { Some(id.clone()) } else { None });
        let key = Some(line.path.clone())
            .filter(|path| !path.is_empty())
            .or(key)
            .unwrap_or_else(|| format!("#{position}"));
        let is_culprit = verdict.is_some() && shown.culprit == Some(position);
        html! {
            <div {key} class={classes!("blanks", is_culprit.then_some("is-culprit"))} style={format!("--depth: {}", line.depth().min(12))}>
                if !line.path.is_empty() { <span class="path">{&line.path}</span> }
                {for line.parts.iter().map(|own| part(ui, sheet, &shown.name, own))}
            </div>
        }
    };
    let named = |event: fn(String) -> Event| {
        let name = shown.name.clone();
        ui.on(move |_| event(name.clone()))
    };
    html! {
        <section key={shown.name.clone()} class={classes!("exercise", verdict.map(|verdict| format!("is-{}", verdict.name())))} aria-label={ui.say(&shown.title)} data-name={shown.name.clone()}>
            <h3><span>{pen.message(&shown.title)}</span><span class="aside">{ui.say(&Message::new("exercise-points").count("count", shown.points))}</span></h3>
            if let Some(keys) = sheet.work.changed.get(&shown.name) {
                <p class="changed">{ui.say(&Message::new("exercise-changed").with("keys", words(&keys.iter().map(|key| super::form::label(ui, key)).join(", "))))}</p>
            }
            if !shown.reference.is_empty() {
                <div class="reference view-rules" tabindex="0">{for shown.reference.iter().map(|block| pen.block(block))}</div>
            }
            <div class="statement">
                if let Some(listing) = &shown.listing { <div class="listing" tabindex="0">{pen.block(listing)}</div> }
                <div class="task">
                    {for shown.question.iter().map(|block| pen.block(block))}
                    <div class="form">{for shown.lines.iter().enumerate().map(line)}</div>
                    <p class="buttons">
                        <button class="primary" onclick={named(Event::Check)}>{ui.word("exercise-check")}</button>
                        <button aria-disabled={(!shown.has_more_hints).to_string()} onclick={shown.has_more_hints.then(|| named(Event::Hint))}>{ui.word("exercise-hint")}</button>
                    </p>
                    <div class="feedback" aria-live="polite">
                        if let Some(verdict) = verdict {
                            <p class="mark">{ui.word(&format!("exercise-{}", verdict.name()))}</p>
                            {for shown.feedback.iter().map(|block| pen.block(block))}
                        } else if sheet.work.checked.contains(&shown.name) && !sheet.is_idle() {
                            <p class="faint">{ui.word("exercise-checking")}</p>
                        }
                    </div>
                    <div class="hints" aria-live="polite">{for shown.hints.iter().filter(|_| verdict != Some(Verdict::Right)).map(|hint| html! { <p>{pen.message(hint)}</p> })}</div>
                </div>
            </div>
            if let Some(tree) = shown.tree.as_ref().filter(|_| shown.lines.iter().any(|line| line.depth() > 0)) {
                <div class="tree" tabindex="0">{pen.block(tree)}</div>
            }
        </section>
    }
}

fn part(ui: &Ui, sheet: &Worksheet, exercise: &str, part: &Part) -> Html {
    let (id, sentence, control) = match part {
        Part::Text(text) => return Pen::new(ui, None).formula(text),
        Part::Blank { id, label, control } => (id, label, control),
    };
    let label = ui.say(sentence);
    let value =
        sheet.work.answers.get(exercise).and_then(|answers| answers.get(id)).cloned().unwrap_or_default();
    let (name, blank, checked) = (exercise.to_string(), id.clone(), exercise.to_string());
    let set = move |text| Event::Type { exercise: name.clone(), blank: blank.clone(), text };
    let content = match control {
        Control::Menu(options) => {
            let options = [(
                String::new(),
                ui.word(if id.ends_with("rule") { "blank-rule" } else { "blank-guard" }) + "…",
            )]
            .into_iter()
            .chain(options.iter().map(|option| (option.clone(), option.clone())));
            ui.menu(label, options.collect(), &value, set)
        }
        Control::Tick => {
            let checked = value == TICKED;
            let onchange = ui.on(move |_| set(if checked { String::new() } else { TICKED.into() }));
            html! { <label><input type="checkbox" {checked} {onchange} /><span>{Pen::new(ui, None).message(sentence)}</span></label> }
        }
        Control::Options(options) => {
            let option = |(own, words): &(String, Message)| {
                let (set, picked) = (set.clone(), own.clone());
                html! { <button aria-pressed={(*own == value).to_string()} onclick={ui.on(move |_| set(picked.clone()))}>{ui.say(words)}</button> }
            };
            html! { <span class="buttons" role="group" aria-label={label}>{for options.iter().map(option)}</span> }
        }
        Control::Area | Control::Prose => html! {
            <textarea aria-label={label} class={classes!((*control == Control::Prose).then_some("is-prose"))} spellcheck={(*control == Control::Prose).to_string()} autocapitalize="off" rows={(value.lines().count() + 1).clamp(3, 20).to_string()} value={value.clone()} oninput={ui.on(move |event| set(typed_lines(&event)))} />
        },
        Control::Field(example) => {
            let onkeydown = ui.send.filter_reform(move |key: KeyboardEvent| {
                (key.key() == "Enter").then(|| Event::Check(checked.clone()).into())
            });
            let hint = (!example.is_empty())
                .then(|| ui.say(&Message::new("blank-such-as").code("example", example)));
            let style = format!(
                "width: {}ch",
                value.chars().count().max(hint.as_ref().map_or(12, |hint| hint.chars().count())) + 3
            );
            html! {
                <input type="text" aria-label={label} placeholder={hint} {style} autocomplete="off" autocapitalize="off" spellcheck="false" {value}
                    oninput={ui.on(move |event| set(typed(&event)))} onkeydown={move |key| _ = onkeydown.emit(key)} />
            }
        }
    };
    html! { <span class="blank" data-blank={id.clone()}>{content}</span> }
}
