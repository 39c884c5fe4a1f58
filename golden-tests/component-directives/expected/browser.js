import { chosenElement as $chosenElement, flatState as $flatState, startIslands as $startIslands, template as $template, withTag as $withTag } from "lspa/internal/browser";
const $markup_1 = /* @__PURE__ */ $template("<h1>Harbour</h1>");
export default function Input($frame, props, $slots) {
	const state = $flatState({ isTitle: true });
	const [$if1, $button1] = $frame;
	$chosenElement($if1, () => state.isTitle ? "h1" : "p", ($frame, $tag) => {
		$markup_1($frame);
		$withTag($frame, $tag);
	});
	$button1.addEventListener("click", ($event) => {
		state.isTitle = !state.isTitle;
	});
	$startIslands($frame);
}
