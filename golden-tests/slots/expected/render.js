import { Instance as $Instance, chosenTag as $chosenTag, endTagHtml as $endTagHtml, enter as $enter, escape as $escape, lazyHtml as $lazyHtml, liveSlot as $liveSlot, markedText as $markedText, slotWithValue as $slotWithValue } from "lspa/internal/render";
import Clock from "./Clock.lspa";
import Table from "./Table.lspa";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = {
		level: 1,
		rows: [{ points: 1 }]
	};
	let $html = "";
	{
		$html += `<!--@[0-->`;
		{
			const $tag = $chosenTag(`h${state.level}`);
			$html += `<${$tag}>Scores${$endTagHtml($tag)}`;
		}
		$html += `<!--@]!-->`;
	}
	$html += ` `;
	{
		$html += `<!--@[0--><input aria-label="Note"><!--@]!-->`;
	}
	$html += ` ${await Table({
		rows: state.rows,
		"data-testid": "scores",
		onDblclick: (...$args) => {
			state.level++;
		}
	}, { cell: $liveSlot($slotWithValue(async ($site, { row }) => {
		return `<!--@=button--><button>${$markedText(`${$escape(row.points)}`)}</button>`;
	}), true) }, $site, true)} ${$lazyHtml("visible", await Clock({}, {}, $site), false)}`;
	return $instance.frame($html);
}
