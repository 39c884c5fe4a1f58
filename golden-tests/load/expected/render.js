import { Instance as $Instance, enter as $enter, escape as $escape, load as $load, rowsOf as $rowsOf } from "lspa/internal/render";
import { basename } from "node:path";
const $needs = {
	"name": "input",
	"key": "input",
	"loads": { "0": { "plans": { "[]": {
		"name": true,
		"since": true
	} } } }
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const data = await $load($site, "components/input.lspa:6:24", async () => ({
		heading: basename("/private/Plans"),
		plans: [{
			name: "Free",
			margin: .1,
			since: new Date(0)
		}]
	}), $instance.keeper(0));
	const state = { open: false };
	let $html = "";
	$html += `<!--@--><button>${$escape(data.heading)}</button> <!--@[-->`;
	{
		const $rows = $rowsOf(data.plans);
		for (const plan of $rows) {
			$html += `<!--@[-->`;
			if (state.open) {
				$html += `<!--@[0--><p><!--@-->${$escape(plan.name)} ${$escape(plan.since.toISOString())}</p><!--@]!-->`;
			} else {
				$html += `<!--@[1--><!--@]!-->`;
			}
			$html += `<!--@]-->`;
		}
	}
	$html += `<!--@]-->`;
	return $instance.frame($html);
}
