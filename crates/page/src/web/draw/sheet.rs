//! What is inside a pane: a view, the sentences under it, and the legend of its names.

use super::{Pen, Trees, scroll};
use crate::state::parts;
use crate::web::prelude::*;
use crate::web::ui::select;
use petitpas_notation::legend::{self, Folded};
use petitpas_notation::{Block, Mark, Sheet};

/// The width of `.ruler`, and that of a tree's margins, in em.
const RULER: f32 = 10.0;
const MARGINS: f32 = 1.8;
/// What a tree that overflows gives up of its room each time, and at most.
const SHRINKING: (f32, f32) = (0.95, 0.7);

#[derive(PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub pane: &'static str,
    pub content: Rc<Content>,
    /// It is about an earlier text, so nothing in it can be pressed.
    pub is_stale: bool,
    /// Changes with the program, its inputs and its options.
    pub subject: u32,
    pub step: Option<u64>,
    pub is_outlined: bool,
    pub zoom: i8,
}

/// What has been measured of the pane.
#[derive(Default)]
struct Measures {
    /// The layout and the subject that they hold for.
    of: (u32, u32),
    /// In em.
    width: f32,
    /// The part of that width that the estimate of a tree may take.
    usable: f32,
    /// The footer keeps its greatest height, so that the view above it holds still.
    footer: i32,
    /// The node that the user opened, and the step at which. It is kept in view in place of the cursor.
    opened: Option<(String, Option<u64>)>,
}

pub fn has_large_tree(sheet: &Sheet) -> bool {
    sheet
        .body
        .iter()
        .any(|block| matches!(block, Block::Derivations(trees) if trees.iter().any(parts::is_large)))
}

#[function_component]
pub fn SheetView(
    &Props { ref ui, pane, ref content, is_stale, subject, step, is_outlined, zoom }: &Props,
) -> Html {
    let (root, measures, redraw) = (use_node_ref(), use_mut_ref(Measures::default), use_force_update());
    let (sheet, scale) = (&content.sheet, 1.15f32.powi(zoom.clamp(-3, 6).into()));
    let room = {
        let mut own = measures.borrow_mut();
        if std::mem::replace(&mut own.of, (ui.layout, subject)) != own.of || own.usable == 0.0 {
            (own.usable, own.footer) = (1.0, 0);
        }
        own.width * own.usable / scale - MARGINS
    };
    let (is_cut, measured, drawn) = (has_large_tree(sheet) && !is_outlined, measures.clone(), root.clone());
    use_effect(move || {
        let Some(root) = drawn.cast::<Element>() else { return };
        let must_redraw = settle(&root, &mut measured.borrow_mut(), is_cut, is_stale, step);
        if must_redraw == Some(true) {
            redraw.force_update();
        }
    });
    let onclick = move |click: MouseEvent| {
        let toggled = click
            .target_dyn_into::<Element>()
            .and_then(|target| target.closest("[data-toggles]").ok()??.get_attribute("data-toggles"));
        if let Some(id) = toggled {
            measures.borrow_mut().opened = Some((id, step));
        }
    };
    let pen = Pen::new(ui, Some(pane).filter(|&pane| pane != pane::RULES));
    let pen = Pen {
        trees: if is_outlined {
            Trees::Outlined
        } else {
            Trees::Cut(if room > 0.0 { room } else { f32::MAX })
        },
        ..pen
    };
    html! {
        <div class="sheet" ref={root} style={format!("--tree-scale: {scale:.2}")}>
            <div class="ruler" />
            <div class="body" tabindex="0" inert={is_stale} {onclick}>{for sheet.body.iter().map(|block| pen.block(block))}</div>
            <div class="underside" tabindex="-1">
                if let Some(rule) = &sheet.general_form {
                    <aside class="general-form" aria-label={ui.word("general-form")}>
                        {Pen::new(ui, None).derivations(std::slice::from_ref(rule))}
                        <button class="quiet" aria-label={ui.word("close")} onclick={ui.on(|_| select(|selection| selection.rule = None))}>{"×"}</button>
                    </aside>
                }
                <div class="footer" inert={is_stale}><>{for sheet.footer.iter().map(|block| pen.block(block))}</>{legend(pen, sheet)}</div>
            </div>
        </div>
    }
}

/// Measures what has been drawn, and scrolls it. Answers whether it must be drawn again first.
fn settle(
    root: &Element,
    measures: &mut Measures,
    is_cut: bool,
    is_stale: bool,
    step: Option<u64>,
) -> Option<bool> {
    let part = |selector| root.query_selector(selector).ok()??.dyn_into::<HtmlElement>().ok();
    let (body, below) = (part(".body")?, part(".underside")?);
    if is_cut {
        // A scroll bar that comes and goes must not change the cut.
        let width = (body.offset_width() - 12) as f32 * RULER / part(".ruler")?.offset_width().max(1) as f32;
        let overflows = body.scroll_width() > body.client_width() + 1 && measures.usable > SHRINKING.1;
        if (std::mem::replace(&mut measures.width, width) - width).abs() > 0.2 {
            return Some(true);
        } else if overflows {
            measures.usable *= SHRINKING.0;
            return Some(true);
        }
    }
    let height = part(".footer")?.offset_height().min(root.client_height() * 2 / 5);
    if !is_stale {
        measures.footer = measures.footer.max(height);
        _ = below.set_attribute("style", &format!("--kept-height: {}px", measures.footer));
    }
    _ = below
        .set_attribute("tabindex", if below.scroll_height() > below.client_height() { "0" } else { "-1" });
    measures.opened.take_if(|(_, opened_at)| *opened_at != step);
    match &measures.opened {
        Some((id, _)) => scroll::reveal_node(&body, id),
        None => scroll::reveal_cursor(&body),
    }
    Some(false)
}

/// Each name in the pane that its own asides do not explain.
fn legend(pen: Pen, sheet: &Sheet) -> Html {
    let asides = sheet
        .footer
        .iter()
        .filter_map(|block| if let Block::Aside(sentences) = block { Some(sentences) } else { None });
    let said = asides
        .flatten()
        .flat_map(Message::formulas)
        .map(|formula| format!(", {} =", pen.ui.read_aloud(formula)))
        .collect::<String>();
    let mut definitions =
        legend::definitions(sheet.body.iter().chain(&sheet.footer), Folded::Hidden, &pen.ui.catalogue);
    definitions.retain(|(name, _)| !said.contains(&format!(", {name} =")));
    legend::in_order(&mut definitions);
    let all = Formula::list(definitions.into_iter().map(|(_, definition)| definition.marked(Mark::Group)));
    html! {
        if !all.0.is_empty() {
            <p class="aside legend">{pen.reachable_if(false).message(&Message::new("legend-where").with("definitions", all))}</p>
        }
    }
}
