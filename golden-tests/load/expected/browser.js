import { fixedRows as $fixedRows, flatState as $flatState, loaded as $loaded, revive as $revive, rowsOf as $rowsOf, template as $template, text as $text, when as $when } from "lspa/internal/browser";
const $markup_1 = /* @__PURE__ */ $template("<p><!--@_--></p>");
export default function Input($frame, props, $slots) {
	props = $revive($frame).props ?? props;
	const data = $loaded($frame, 0);
	const state = $flatState({ open: false });
	const [$button1, $for1] = $frame;
	$button1.addEventListener("click", ($event) => {
		state.open = !state.open;
	});
	$fixedRows($for1, $rowsOf(data.plans), ($frame, plan) => {
		const [$if1] = $frame;
		$when($if1, () => state.open ? 0 : 1, [($frame) => {
			$markup_1($frame);
			const [$text1] = $frame;
			$text($text1, () => `${plan.name ?? ""} ${plan.since.toISOString() ?? ""}`);
		}]);
	});
}
