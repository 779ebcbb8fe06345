(** * A run of tests that stops at the first to fail, and says why *)

From Coq Require String.
Export String.StringSyntax.

Inductive verdict (X : Type) := Accepted (result : X) | Refused (why : String.string).
Arguments Accepted {X}.
Arguments Refused {X} why%string_scope.

Notation "'insist' test 'else' why ; rest" := (if test then rest else Refused why)
  (at level 200, why at level 0, right associativity).
Notation "'take' x := found 'else' why ; rest" :=
  (match found with Some x => rest | None => Refused why end)
  (at level 200, x name, why at level 0, right associativity).

(** Where the goal supposes that a [insist] or a [take] ended in acceptance, name the reason. *)
Ltac passed reason :=
  match goal with
  | |- (if ?test then _ else _) = _ -> _ => destruct test eqn:reason; [|discriminate]
  end.
Ltac taken x reason :=
  match goal with
  | |- match ?found with Some _ => _ | None => _ end = _ -> _ =>
      destruct found as [x|] eqn:reason; [|discriminate]
  end.
