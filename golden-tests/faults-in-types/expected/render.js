import { enter as $enter, escape as $escape } from "lspa/internal/render";
import Card from "./Card.lspa";
export default async function Input(props, $slots, $site) {
	$site = $enter($site, "input");
	const state = {
		count: 0,
		user: null
	};
	const label = state.count;
	return `<p>${$escape(state.cuont)} ${$escape(state.user.name)} ${$escape(label)}</p> ${await Card({ title: state.count }, {}, $site)} ${await Card({
		title: "ok",
		sise: "2"
	}, {}, $site)} <img src="/logo.png">`;
}
