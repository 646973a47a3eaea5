//! A sheet as a SCORM 1.2 package. `static/js/scorm.ts` is its side of the conversation with the platform.

use crate::class::archive;
use crate::editing::without_solutions;
use crate::prelude::*;
use petitpas_export::escaped;
use petitpas_notation::Catalogue;
use petitpas_protocol::link;
use petitpas_protocol::worksheet::digest;

const SCRIPT: &str = "petitpas-inline.js";

/// The bytes of the zip. `script` is the classic script, which has the whole page in it.
pub fn scorm(sheet: &Sheet, script: String, catalogue: &Catalogue) -> Vec<u8> {
    let title = Some(sheet.title.get(catalogue.locale()).replace(char::is_control, " "))
        .filter(|title| !title.trim().is_empty());
    let title = escaped(&title.unwrap_or_else(|| catalogue.word("view-sheet")));
    let (id, language) = (digest(&sheet.identity()), catalogue.locale().tag());
    let fragment = link::SHEET.fragment(&without_solutions(sheet).unwrap_or(sheet.text.clone()));
    let [absent, full, refused] =
        ["scorm-absent", "scorm-full", "scorm-refused"].map(|key| escaped(&catalogue.word(key)));
    let manifest = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="petitpas-{id}" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="sheet">
    <organization identifier="sheet">
      <title>{title}</title>
      <item identifier="exercises" identifierref="page" isvisible="true"><title>{title}</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
      <file href="{SCRIPT}"/>
    </resource>
  </resources>
</manifest>
"#
    );
    let page = format!(
        r#"<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<main data-petitpas-scorm="{fragment}" data-absent="{absent}" data-full="{full}" data-refused="{refused}"></main>
<script src="{SCRIPT}"></script>
</html>
"#
    );
    archive(&[("imsmanifest.xml".into(), manifest), ("index.html".into(), page), (SCRIPT.into(), script)])
}
