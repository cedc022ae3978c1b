const { fillHoles, textBetween, wordNotIn } = require("../src/text/holes");
const { declareUtf8 } = require("../src/text/utf8-declaration");

const HOLES = [
  { start: 0, end: 1 },
  { start: 2, end: 2 },
  { start: 3, end: 5 },
];

test("holes are filled by offset, and one with no filling stays", () => {
  expect(textBetween("abcde", HOLES)).toEqual(["", "b", "c", ""]);
  expect(fillHoles("abcde", HOLES, (_, index) => ["$&", "+"][index])).toBe("$&b+cde");
});

test("wordNotIn avoids the text's words in any case", () => {
  expect(wordNotIn("xDECANT0Z decant1z")).toBe("decant2z");
});

test.each([
  "<!DOCTYPE html>^<p>é",
  '<!-- a --><!doctype html>\n<html lang="a>b">\n<!-- b --><HEAD>^<title>é',
  "<html>^<header>é",
  '<html><head>^<!-- <meta charset="utf-8"> -->é',
])("UTF-8 is declared at the ^ of %j", (html) => {
  expect(declareUtf8(html.replace("^", ""))).toBe(html.replace("^", '<meta charset="utf-8">'));
});

test.each([
  "<!doctype html><p>ASCII",
  "<p>é",
  "a::after{content:'é'}",
  "<html><META CHARSET=utf-8>é",
  '<html><meta http-equiv="content-type" content="text/html; charset=utf-8">é',
  '<?xml version="1.0"?><!DOCTYPE html><html><head></head>é',
  "<!DOCTYPE svg><svg>é</svg>",
])("%j needs no declaration", (text) => {
  expect(declareUtf8(text)).toBe(text);
});
