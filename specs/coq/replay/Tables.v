(** * Tables that stand for the functions and lists of Spec.v, and answer in logarithmic time *)

From Coq Require Export Lia ZifyBool.
From Coq Require Import FMapPositive.
From CompactFlow Require Export replay.Reports.

Global Arguments Z.mul : simpl never.
Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.

(** Split each hypothesis [a && b = true] in two. *)
Ltac split_tests :=
  repeat match goal with both : _ && _ = true |- _ => apply andb_prop in both as [? ?] end.

(** Sums of equal terms are equal. *)
Lemma sum_same {X} (f g : X -> Z) l : (forall x, f x = g x) -> sum f l = sum g l.
Proof. intros same. induction l as [|x l IH]; simpl; [|rewrite IH, same]; reflexivity. Qed.

(** [among] decides membership. *)
Lemma among_iff l v : among l v = true <-> In v l.
Proof. induction l as [|u l IH]; simpl; [easy|]. rewrite <- IH. lia. Qed.

(** ** Tables with a default *)

Definition table := PositiveMap.t.
Definition blank {X} : table X := PositiveMap.empty X.
Definition store {X} (k : positive) (x : X) (t : table X) : table X := PositiveMap.add k x t.
Definition lookup {X} (default : X) (t : table X) (k : positive) :=
  match PositiveMap.find k t with Some x => x | None => default end.

(** A blank table gives the default. *)
Lemma lookup_blank {X} (default : X) k : lookup default blank k = default.
Proof. unfold lookup, blank. now rewrite PositiveMap.gempty. Qed.

(** Storing changes one entry. *)
Lemma lookup_store {X} (default x : X) t k j :
  lookup default (store k x t) j = if (j =? k)%positive then x else lookup default t j.
Proof.
  unfold lookup, store. destruct (Pos.eqb_spec j k) as [->|other].
  - now rewrite PositiveMap.gss.
  - now rewrite PositiveMap.gso.
Qed.

(** ** Tables of numbers *)

Notation get := (lookup 0).
Definition agrees (t : table Z) (f : positive -> Z) := forall k, get t k = f k.
Definition add k x t := store k (get t k + x) t.
Definition add_all {X} (key : X -> positive) (amount : X -> Z) l t :=
  fold_right (fun x => add (key x) (amount x)) t l.
Definition store_all (labels : list (vertex * Z)) t :=
  fold_right (fun label => store (fst label) (snd label)) t labels.
Definition map_values (change : Z -> Z) (t : table Z) : table Z := PositiveMap.map change t.

(** Adding changes one entry. *)
Lemma get_add k x t j : get (add k x t) j = get t j + x * one_if (j =? k)%positive.
Proof. unfold add. rewrite lookup_store. destruct (Pos.eqb_spec j k) as [->|]; simpl; lia. Qed.

(** Each entry gains the amounts that have its key. *)
Lemma get_add_all {X} (key : X -> positive) amount l t j :
  get (add_all key amount l t) j =
  get t j + sum (fun x => amount x * one_if (j =? key x)%positive) l.
Proof. induction l as [|x l IH]; simpl; [|rewrite get_add, IH]; lia. Qed.

(** [store] stands for [update]. *)
Lemma agrees_store t h u k : agrees t h -> agrees (store u k t) (update h u k).
Proof. intros same v. now rewrite lookup_store, same. Qed.

(** [store_all] stands for [overlay]. *)
Lemma agrees_store_all labels t h : agrees t h -> agrees (store_all labels t) (overlay labels h).
Proof. intros same. induction labels; simpl; auto using agrees_store. Qed.

(** A change that keeps 0 may skip the entries that are not stored. *)
Lemma get_map_values change t k : change 0 = 0 -> get (map_values change t) k = change (get t k).
Proof.
  intros zero. unfold lookup, map_values, PositiveMap.map. rewrite PositiveMap.gmapi.
  now destruct (PositiveMap.find k t).
Qed.

(** ** Sets *)

Notation has := (lookup false).
Definition set_of (l : list positive) : table bool := fold_right (fun v => store v true) blank l.

(** [has] stands for [among]. *)
Lemma has_set_of l v : has (set_of l) v = among l v.
Proof.
  induction l as [|u l IH]; simpl; [apply lookup_blank|].
  rewrite lookup_store, IH. now destruct (v =? u)%positive.
Qed.

(** And so for [In]. *)
Lemma has_iff l v : has (set_of l) v = true <-> In v l.
Proof. rewrite has_set_of. apply among_iff. Qed.

Fixpoint all_new (seen : table bool) (l : list positive) : bool :=
  match l with [] => true | v :: rest => negb (has seen v) && all_new (store v true seen) rest end.
Definition distinct := all_new blank.

(** [distinct] stands for [NoDup]. *)
Lemma distinct_sound l : distinct l = true -> NoDup l.
Proof.
  enough (general : forall seen, all_new seen l = true ->
                      NoDup l /\ forall v, In v l -> has seen v = false) by apply general.
  induction l as [|u l IH]; simpl; intros seen new; [split; [constructor|easy]|].
  apply andb_prop in new as [first [rest unseen]%IH]. split.
  - constructor; [|exact rest]. intros again%unseen.
    now rewrite lookup_store, Pos.eqb_refl in again.
  - intros v [<-|later%unseen]; [lia|].
    rewrite lookup_store in later. now destruct (v =? u)%positive.
Qed.

(** ** The arcs of a graph, by their tails *)

Record index := { members : list vertex; inside : table bool; all_arcs : list arc;
                  by_tail : table (list arc) }.
Definition out_of ix u := lookup [] (by_tail ix) u.

Definition index_of (H : graph) : index :=
  let set := set_of (vertices H) in
  let inner := filter (fun p => has set (origin p) && has set (target p)) (pairs H) in
  let all := flat_map (fun p => [Along p; Against p]) inner in
  {| members := vertices H; inside := set; all_arcs := all;
     by_tail := fold_right (fun a t => store (tail a) (a :: lookup [] t (tail a)) t) blank all |}.

(** The index has the graph's arcs. *)
Lemma all_arcs_eq H : all_arcs (index_of H) = arcs H.
Proof. apply (f_equal (flat_map _)), filter_ext. intros p. now rewrite !has_set_of. Qed.

(** And each under its tail. *)
Lemma out_of_iff H u a : In a (out_of (index_of H) u) <-> In a (arcs H) /\ tail a = u.
Proof.
  rewrite <- all_arcs_eq. unfold out_of. simpl. induction (flat_map _ _) as [|b l IH]; simpl.
  - rewrite lookup_blank. simpl. tauto.
  - rewrite lookup_store. destruct (Pos.eqb_spec u (tail b)) as [->|other]; simpl; rewrite IH;
      intuition congruence.
Qed.

(** An arc belongs to a pair of the graph, and ends at one of its vertices. *)
Lemma arc_of_graph H a : In a (arcs H) -> In (pair_of a) (pairs H) /\ In (head a) (vertices H).
Proof.
  intros (p & [listed ends]%filter_In & which)%in_flat_map.
  apply andb_prop in ends as [?%among_iff ?%among_iff]. now destruct which as [<-|[<-|[]]].
Qed.

(** ** Excesses *)

Definition excesses (H : graph) (flows : table Z) : table Z :=
  add_all target (fun p => get flows (name p)) (pairs H)
    (add_all origin (fun p => - get flows (name p)) (pairs H) blank).
Definition but_terminals H t := store (source H) 0 (store (sink H) 0 t).

(** [excesses] stands for [excess]. *)
Lemma agrees_excesses H flows f : agrees flows f -> agrees (excesses H flows) (excess H f).
Proof.
  intros same v. unfold excesses, excess. rewrite !get_add_all, lookup_blank.
  induction (pairs H) as [|p l IH]; simpl; [|rewrite same]; lia.
Qed.

(** [but_terminals] turns excesses into what is [held]. *)
Lemma agrees_held H t f :
  (forall v, among [source H; sink H] v = false -> get t v = excess H f v) ->
  agrees (but_terminals H t) (held H f).
Proof.
  intros same v. specialize (same v). unfold but_terminals, held. rewrite !lookup_store.
  simpl in *. destruct (v =? source H)%positive, (v =? sink H)%positive; auto.
Qed.
