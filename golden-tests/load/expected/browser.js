import { creatableText as $creatableText, fixedRows as $fixedRows, flatState as $flatState, revivedProps as $revivedProps, sentValues as $sentValues, template as $template, when as $when } from "lspa/internal/browser";
const $markup_1 = /* @__PURE__ */ $template("<p><!--@_--></p>");
export default function Input($frame, props, $slots) {
	props = $revivedProps($frame, props);
	const $sent = $sentValues($frame);
	const state = $flatState({ open: false });
	const [$button1, $for1] = $frame;
	$button1.addEventListener("click", ($event) => {
		state.open = !state.open;
	});
	$fixedRows($for1, [], ($frame, $item, $index, $length) => {
		const $sent_1 = $sent[0][$index];
		const [$if1] = $frame;
		$when($if1, () => state.open ? 0 : 1, [($frame) => {
			$markup_1($frame);
			const [$text1] = $frame;
			$creatableText($text1, () => `${$sent_1[0] ?? ""} ${$sent_1[1] ?? ""}`);
		}]);
	});
}
