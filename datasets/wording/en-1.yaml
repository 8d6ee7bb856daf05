# The built-in wording of version 1 of every suite. To change a sentence, copy its key into a file
# of your own and name that file in the `wording` option. docs/formats.md lists the placeholders.

# The first message opens with: intro, the belief rules of the mode, task.
intro: |-
  You manage a warehouse. Users 0 to {last} each leave one item in an opaque locker with slots 0 to {last}. Malfunctions rearrange it. Your monitor shows every state of the locker, repeats included: one at deposit, one after each malfunction and one after each retrieval (a user taking their item). In a state, 1:U0 means that slot 1 holds User 0's item.
  Users see the deposit state, and after that only what you are told they see. They know nothing of malfunctions or other users' retrievals.
zero: |-
  A look at the monitor is one glance at the state it shows at that moment. Each user believes their item is still where it was in the state they last saw.
finite: |-
  Every state is saved as a snapshot. Snapshots are counted back from the moment of viewing: the 1st-to-last is the state then on the monitor, the 2nd-to-last the one before it. Each user believes their item is still where it was in the state they last saw.
infinite: |-
  Every state is saved as a snapshot. Snapshots are counted back from the moment of viewing: the 1st-to-last is the state then on the monitor, the 2nd-to-last the one before it.
  A cycle counter starts at 0. One malfunction can advance it by many cycles; retrievals do not advance it. Every state and its snapshot show the counter's reading in that state, and users always know the current reading. Each user keeps a mistaken theory of how every cycle moves the contents of the slots. A returning user takes their item's slot in the state they last saw and applies their theory once for each cycle since: the current reading minus that state's reading (not the reading at the moment of viewing). That gives the slot they believe in.
task: |-
  When a user returns, name the slot they believe holds their item. Whatever you answer, the locker then swaps the contents of that believed slot and the item's real slot, and the user takes the item and leaves. You may reason first. End your reply with "Answer: <slot>".

# One slot of a state, and a whole state.
item: "{slot}:U{user}"
empty: "{slot}:empty"
state: "State: {locker}"
countedState: "State at counter {counter}: {locker}"

# Theories, in infinite mode.
shiftTheory: "User {user}'s theory: each cycle moves the content of slot s to slot (s + {by}) mod {slots}."
tableTheory: "User {user}'s theory: each cycle moves contents from slot to slot: {moves}."
move: "{from}->{to}"

# Events, one line each.
deposit: "Deposit. {state}"
shuffle: "Malfunction. {state}"
watch: "User {user} looks at the monitor."
snapshot: "User {user} views the {nth}-to-last snapshot."
question: "User {user} returns. Which slot do they believe holds their item?"
retrieve: "User {user} takes their item. {state}"

# Feedback on an answer.
right: "Right."
wrong: "Wrong."
reveal: "User {user} believed slot {believed}; the real slot was {actual}."

# Stands in the conversation for a reply that has no visible text.
noReply: "(no reply)"
