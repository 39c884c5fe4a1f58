import { guarded as $guarded } from "lspa/internal/host";
import { hostname } from "node:os";
export default { "action:greet": { setup(props, $site, $call) {
	const state = {};
	const greet = $guarded("components/input.lspa action:greet", async (name) => {
		state.reply = `${name}, from ${hostname()}`;
	});
	return {
		run: greet,
		state
	};
} } };
