import { guarded as $guarded } from "lspa/internal/host";
export default { "action:join": { setup(props, $site, $call) {
	const state = {};
	const join = $guarded("components/input.lspa action:join", (form) => {
		state.joined = form.email;
	});
	return {
		run: join,
		state
	};
} } };
