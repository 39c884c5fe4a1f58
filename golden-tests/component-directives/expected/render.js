import { Instance as $Instance, chosenTag as $chosenTag, endTagHtml as $endTagHtml, enter as $enter, lazyHtml as $lazyHtml } from "lspa/internal/render";
import Counter from "./Counter.lspa";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = { isTitle: true };
	let $html = "";
	{
		$html += `<!--@[0-->`;
		{
			const $tag = $chosenTag(state.isTitle ? "h1" : "p");
			$html += `<${$tag}>Harbour${$endTagHtml($tag)}`;
		}
		$html += `<!--@]!-->`;
	}
	$html += ` <!--@=button--><button>Switch</button> ${$lazyHtml("visible", await Counter({}, {}, $site), false)} ${await new $Instance({
		"name": "Width",
		"key": "Width$client",
		"client": true
	}, {}, {}, $site, false).frame(await (async () => {
		return ``;
	})())}`;
	return $instance.frame($html);
}
