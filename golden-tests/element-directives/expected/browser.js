import { fillRef as $fillRef, flatState as $flatState, innerHtml as $innerHtml, scoped as $scoped, spread as $spread, spreadAttributes as $spreadAttributes, styleText as $styleText, styles as $styles, switchedClasses as $switchedClasses, use as $use } from "lspa/internal/browser";
import { ref } from "lspa";
function label(element, text) {
	element.dataset.label = text;
}
function Input($frame, props, $slots) {
	const state = $flatState({
		size: 1,
		markup: "<b>Gale</b>"
	});
	const box = ref();
	function grow() {
		state.size++;
		state.markup = "<b>Storm</b>";
		box.value?.scrollIntoView();
	}
	const [$div1, $span1, $button1] = $frame;
	$switchedClasses($div1, "large", () => state.size > 1 ? "large" : null);
	$styles($div1, () => $styleText({ fontSize: `${state.size}em` }));
	$innerHtml($span1, () => state.markup);
	$fillRef($div1, box);
	$use($div1, label, () => "Notice");
	$spread($button1, () => $spreadAttributes([{ title: `Size ${state.size}` }], "/"));
	$button1.addEventListener("click", ($event) => {
		return grow($event);
	});
}
export default /* @__PURE__ */ $scoped(Input);
