
interface Todo { id: number; text: string; done: boolean }

class Todos extends Component {
  setup() {
    const state = {
      draft: "",
      todos: [{ id: 1, text: "Write", done: false }] as Todo[],
      get left(): number { return this.todos.filter((todo) => !todo.done).length; },
    };

    function add() {
      state.todos.push({ id: state.todos.length + 1, text: state.draft, done: false });
      state.draft = "";
    }
  
    ;
    (() => {
      void (() => {
        state.draft = __lspa.value<string>();
      });
      __lspa.listen<__lspa.EventOf<"keydown", __lspa.Html<"input">, "input">>(add);
      {
        const __rows = __lspa.rows(state.todos);
        for (const todo of __rows) {
          void (todo.id);
          void (() => {
            const __target = todo.done;
            todo.done = __lspa.checkbox(__target);
          });
          __lspa.sound(__lspa.printed(todo.text));
          void (todo.text);
        }
      }
      __lspa.sound(__lspa.condition(state.left));
      if (state.left) {
        __lspa.sound(__lspa.printed(state.left));
        void (state.left);
      } else {
      }
    });
    throw 0;
  }
}


import { __lspa, Component, StateField, load, server } from "lspa/internal/types";
void Todos;
declare const __default$0: {
  (props: {} & __lspa.RootAttributes): void;
};
export default __default$0;
