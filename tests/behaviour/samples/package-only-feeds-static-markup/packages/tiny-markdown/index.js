export const render = (text) => `<p>${text.replace(/parser-code|\*/g, "")}</p>`;
