import { chosenElement as $chosenElement, creatableText as $creatableText, reactive as $reactive, remake as $remake, startIslands as $startIslands, template as $template, withTag as $withTag, withTextNode as $withTextNode } from "lspa/internal/browser";
import Table from "./Table.lspa";
const $markup_1 = /* @__PURE__ */ $template("<span>Scores</span>");
const $markup_2 = /* @__PURE__ */ $template("<input aria-label=\"Note\">");
const $markup_3 = /* @__PURE__ */ $template("<!--@=button--><button><!--@_--></button>");
export default function Input($frame, props, $slots) {
	const state = $reactive({
		level: 1,
		rows: [{ points: 1 }]
	});
	const [$if1, $if2, $Table1] = $frame;
	$chosenElement($if1, () => `h${state.level}`, ($frame, $tag) => {
		$markup_1($frame);
		$withTag($frame, $tag);
	});
	$remake($if2, () => state.level, ($frame) => {
		$markup_2($frame);
	});
	Table($Table1, {
		get rows() {
			return state.rows;
		},
		"data-testid": "scores",
		onDblclick: (...$args) => {
			state.level++;
		}
	}, { cell: ($frame, $given) => {
		$markup_3($frame);
		const row = () => (({ row }) => row)($given?.());
		const [$button1, $text1] = $frame;
		$creatableText($withTextNode($text1), () => `${row().points ?? ""}`);
		$button1.addEventListener("click", ($event) => {
			row().points++;
		});
	} });
	$startIslands($frame);
}
