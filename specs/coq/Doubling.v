(** * Doubling bounds the failures of a phase (P9) *)

From CompactFlow Require Export Sums.

Section Doubling.
  Variable G : graph.
  Notation n := (size (vertices G)).

  (** At failure j + 1, at least 2^(j-1) vertices had been promoted, and one was still interior. *)
  Definition doubled (failed : list Z) : Prop :=
    match failed with
    | [] => True
    | latest :: earlier =>
        0 <= last failed 0 <= latest /\ latest < n /\
        2 ^ size earlier <= Z.max 1 (2 * (latest - last failed 0))
    end.

  (** One more failure keeps that. *)
  Lemma doubled_again failed N :
    doubled failed -> least_size G failed <= N < n -> doubled (N :: failed).
  Proof.
    destruct failed as [|latest earlier]; unfold doubled, least_size.
    - change (2 ^ size []) with 1. simpl. lia.
    - change (last (N :: latest :: earlier) 0) with (last (latest :: earlier) 0).
      rewrite size_cons, Z.pow_add_r by (apply size_nonneg || lia). lia.
  Qed.

  (** So a phase has at most ⌈log₂ n⌉ + 1 failures. *)
  Lemma few_failures failed : doubled failed -> size failed <= Z.log2_up n + 1.
  Proof.
    pose proof (Z.log2_up_nonneg n) as Hlog. destruct failed as [|latest earlier]; unfold doubled.
    - rewrite size_nil. lia.
    - intros Hdoubled. rewrite size_cons. enough (size earlier < Z.succ (Z.log2_up n)) by lia.
      apply (Z.pow_lt_mono_r_iff 2); try lia. rewrite Z.pow_succ_r by assumption.
      assert (n <= 2 ^ Z.log2_up n) by (apply Z.log2_up_le_pow2; lia). lia.
  Qed.

  (** Promoting every vertex is always enough. *)
  Lemma all_is_enough failed : least_size G failed <= n.
  Proof. destruct failed; [apply size_nonneg | apply Z.le_min_l]. Qed.
End Doubling.
