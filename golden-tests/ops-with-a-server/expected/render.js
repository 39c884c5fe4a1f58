import { Instance as $Instance, enter as $enter, escape as $escape } from "lspa/internal/render";
const $needs = {
	"name": "input",
	"key": "input"
};
export default async function Input(props, $slots, $site, $owned = false) {
	$site = $enter($site, "input");
	const $instance = new $Instance($needs, props, $slots, $site, $owned);
	const state = {
		count: 5,
		saved: 0
	};
	return $instance.frame(`<p><!--@-->${$escape(state.count)} in stock, ${$escape(state.saved)} saved</p> <!--@=button--><button>Take two</button> <!--@=button--><button>Refill</button> <!--@=button--><button>Save</button>`);
}
