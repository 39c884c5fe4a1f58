import { guarded as $guarded } from "lspa/internal/host";
export default { "action:save": { setup(props, $site, $call) {
	const state = { count: 5 };
	const save = $guarded("components/input.lspa action:save", () => {
		state.saved = state.count;
	});
	return {
		run: save,
		state
	};
} } };
