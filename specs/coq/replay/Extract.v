(** * The checkers as OCaml

    Numbers stay Coq's own. Only booleans, lists, pairs, options and the texts of refusals become
    OCaml's. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString.
From CompactFlow Require Checker replay.Moves.

Extraction "extracted.ml" Checker.certificate_check Moves.replay.
