// A migration's second pass over one file.
import { shiftEdits } from '../../core/text/edits';
import { bySourceOrder, type Range } from '../../core/text/range';
import { rangeInDocument, type Script } from '../../core/tree/document';
import type { FileChange } from '../../project/runner/changes';
import type { TaskInput } from '../../project/runner/job';
import type { ConvertSpec, FileConversion } from './jobs';
import type { Conversion, Migration } from './migration';
import { inDocument, sortedRemarks } from './offsets';
import { MigrationScript } from './script';
import { isInWalkedTemplate } from './survey-file';

/** With `accepted`, only those places are converted. */
export function convertFile(
  migration: Migration,
  spec: ConvertSpec,
  input: TaskInput,
  accepted?: readonly Range[],
): FileConversion {
  const { name, plan, keepImports, strict, style } = spec;
  const { document, encoding } = input;
  const options = { rule: name, keepImports, strict, style, accepted };
  const scripts = document
    .scripts()
    .filter((script) => !isInWalkedTemplate(script, document, spec));
  const conversions = scripts.map((script) => {
    const conversion = migration.convert(new MigrationScript(input, script, options), plan);
    return atDocumentOffsets(conversion, script);
  });

  const converted = conversions.flatMap((each) => each.converted).sort(bySourceOrder);
  const warnings = conversions.flatMap((each) => each.warnings);
  const left = conversions.flatMap((each) => each.left);
  const change: FileChange = {
    file: document.path,
    before: document.text,
    encoding,
    edits: conversions.flatMap(({ edits }) => edits),
    count: converted.length,
    refused: [],
    warnings: sortedRemarks(warnings, document),
  };
  const needs = conversions.map((each) => each.needs);
  return { change, converted, left: sortedRemarks(left, document), needs };
}

function atDocumentOffsets(conversion: Conversion<unknown>, script: Script): Conversion<unknown> {
  const { offset } = script;
  return {
    edits: shiftEdits(conversion.edits, offset),
    // A place may be a whole node, and only its range is to be sent to the main thread.
    converted: conversion.converted.map((place) => rangeInDocument(place, script)),
    left: inDocument(conversion.left, script),
    warnings: inDocument(conversion.warnings, script),
    needs: conversion.needs,
  };
}
