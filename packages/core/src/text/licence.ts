/** Whether a comment, with its delimiters, is marked as one to keep. */
export const isLicenceComment = (comment: string): boolean =>
  /^\/[/*]\**!|@(?:licen[cs]e|preserve|copyright)|SPDX-License-Identifier/i.test(comment);

const LICENCE_WORDS =
  /copyright\s*(?:\(c\)|©|\d{4})|(?:\(c\)|©)\s*\d{4}|\blicen[cs]e[d:]|\b(?:MIT|BSD|ISC|GPL|Apache|Public) licen[cs]e/i;

/** Whether a comment reads as a licence. That counts only where a file's header can stand. */
export const mentionsLicence = (comment: string): boolean => LICENCE_WORDS.test(comment);
