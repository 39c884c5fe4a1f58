import { Instance as $Instance, enter as $enter, escape as $escape, flatState as $flatState, markedText as $markedText } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = $flatState({ level: 0 });
	let $html = "";
	$html += `<!--@=button--><button>Rise</button> `;
	if (state.level === 0) {
		$html += `<!--@[0--><p>Low</p><!--@]!-->`;
	} else if (state.level < 3) {
		$html += `<!--@[1--><!--@=p--><p>Rising</p><!--@]!-->`;
	} else {
		$html += `<!--@[2--><p>High</p><!--@]!-->`;
	}
	$html += ` `;
	{
		$html += `<!--@[0--><output>${$markedText(`${$escape(state.level)}`)}</output><!--@]!-->`;
	}
	$html += ` <code>{{ level }}</code>`;
	return $instance.frame($html);
}
