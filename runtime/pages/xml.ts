/** What XML has no way to write. */
const notInXml = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu;

/** Text for an XML element or attribute. */
export function escapeXml(text: string): string {
  return text.replace(notInXml, "\ufffd").replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
