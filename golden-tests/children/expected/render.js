import { Instance as $Instance, enter as $enter } from "lspa/internal/render";
import Badge from "./Badge.lspa";
import Card from "./Card.lspa";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = { unread: 2 };
	return $instance.frame(`<!--@[-->${await Card({}, { children: async ($site) => {
		return `<!--@[0--><!--@=button--><button>Fetch</button><!--@]-->`;
	} }, $site)}<!--@]--> ${await Badge({
		count: state.unread,
		$class: "live",
		onClear: (...$args) => {
			state.unread = 0;
		}
	}, {}, $site, true)} ${await Card({}, { children: async ($site) => {
		return `Static`;
	} }, $site)}`);
}
