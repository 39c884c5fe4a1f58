import { Instance as $Instance, enter as $enter, escape as $escape, load as $load, rowsOf as $rowsOf } from "lspa/internal/render";
import { basename } from "node:path";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const $sent = $instance.sent;
	const data = await $load($site, "components/input.lspa:6:24", async () => ({
		heading: basename("/private/Plans"),
		plans: [{
			name: "Free",
			margin: .1,
			since: new Date(0)
		}]
	}));
	const state = { open: false };
	let $html = "";
	$html += `<!--@=button--><button>${$escape(data.heading)}</button> <!--@[-->`;
	{
		const $rows = $rowsOf(data.plans);
		const $nextRow = $sent.rows(0);
		for (const plan of $rows) {
			const $sent_1 = $nextRow();
			$html += `<!--@[-->`;
			$sent_1.attempt(0, true, {
				"name": "plan.name",
				"spot": [
					"components/input.lspa",
					440,
					449
				]
			}, () => plan.name);
			$sent_1.attempt(1, true, {
				"name": "plan.since.toISOString()",
				"spot": [
					"components/input.lspa",
					456,
					480
				]
			}, () => plan.since.toISOString());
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
