import { creatableText as $creatableText, flatState as $flatState, remake as $remake, scoped as $scoped, template as $template, transition as $transition, when as $when, withTextNode as $withTextNode } from "lspa/internal/browser";
import { fade as $fade } from "lspa";
const $markup_1 = /* @__PURE__ */ $template("<p>Low</p>");
const $markup_2 = /* @__PURE__ */ $template("<!--@=p--><p>Rising</p>");
const $markup_3 = /* @__PURE__ */ $template("<p>High</p>");
const $markup_4 = /* @__PURE__ */ $template("<output><!--@_--></output>");
function Input($frame, props, $slots) {
	const state = $flatState({ level: 0 });
	const [$button1, $if1, $if2] = $frame;
	$button1.addEventListener("click", ($event) => {
		$event.preventDefault();
		state.level++;
	});
	$when($if1, () => state.level === 0 ? 0 : state.level < 3 ? 1 : 2, [
		($frame) => {
			$markup_1($frame);
		},
		($frame) => {
			$markup_2($frame);
			const [$p1] = $frame;
			$transition($p1, $fade);
		},
		($frame) => {
			$markup_3($frame);
		}
	]);
	$remake($if2, () => state.level, ($frame) => {
		$markup_4($frame);
		const [$text1] = $frame;
		$creatableText($withTextNode($text1), () => `${state.level ?? ""}`);
	});
}
export default /* @__PURE__ */ $scoped(Input);
