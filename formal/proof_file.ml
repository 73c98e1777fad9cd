(* Reads a proof. This is not trusted: the theorem holds for any proof, and the problem is printed from what the checker was given. *)

module V = Verified

type t = {
  cities : Z.t;
  denominator : Z.t; (* all costs and values are in units of one over this *)
  ends : V.shape;
  directed : bool;
  maximise : bool;
  required : (Z.t * Z.t) list;
  forbidden : (Z.t * Z.t) list;
  claims : V.claim list;
  evidence : V.proof;
}

exception Unread of int * string

(* These keep the checker's recursion within a stack of 8 MiB. *)
let longest_list = (2 * Tsplib.most_cities) + 2
let most_parts = 1_000
let deepest_tree = 10_000
let largest_table = 100_000_000
let longest_word = 1_000_000

(* Each more doubles the time and the memory of a local cut. *)
let most_atoms = 16

type input = { channel : in_channel; buffer : Buffer.t; mutable line : int; mutable ended_line : bool }

let fail input format = Printf.ksprintf (fun cause -> raise (Unread (input.line, cause))) format
let unexpected input due word = fail input "%s is due, and not %S" due (String.sub word 0 (min 40 (String.length word)))

(* Returns "" at the end of the file. *)
let next input =
  Buffer.clear input.buffer;
  let rec go () =
    match input_char input.channel with
    | exception End_of_file -> ()
    | char -> (
        if input.ended_line then input.line <- input.line + 1;
        input.ended_line <- char = '\n';
        match char with
        | ' ' | '\t' | '\r' | '\n' -> if Buffer.length input.buffer = 0 then go ()
        | _ when Buffer.length input.buffer = longest_word -> fail input "a word has over %d characters" longest_word
        | _ -> Buffer.add_char input.buffer char; go ())
  in
  go ();
  Buffer.contents input.buffer

let word input = match next input with "" -> fail input "the file is cut off" | word -> word

let choice input options =
  let found = word input in
  match List.assoc_opt found options with
  | Some read -> read ()
  | None -> unexpected input (String.concat " or " (List.map fst options)) found

let named name read input = choice input [ (name, fun () -> read input) ]

let to_number input word =
  let digits = if word.[0] = '-' then String.sub word 1 (String.length word - 1) else word in
  if digits <> "" && String.for_all (fun c -> '0' <= c && c <= '9') digits then Z.of_string word else unexpected input "an integer" word

let number input = to_number input (word input)

let up_to most what input =
  let k = number input in
  if Z.sign k >= 0 && Z.leq k (Z.of_int most) then Z.to_int k else unexpected input (Printf.sprintf "%s from 0 to %d" what most) (Z.to_string k)

(* Nothing is set aside for a count before its entries are there. *)
let list ?(most = longest_list) entry input =
  let rec go entries k = if k = 0 then List.rev entries else go (entry input :: entries) (k - 1) in
  go [] (up_to most "a count" input)

let pair first second input =
  let a = first input in
  (a, second input)

let array entry input = Array.of_list (list ~most:largest_table entry input)

let table entry input =
  let entries = array entry input in
  let rec between lo hi =
    let middle = (lo + hi) / 2 in
    if middle = lo then V.Cell entries.(lo) else V.Halves (Z.of_int middle, between lo middle, between middle hi)
  in
  if Array.length entries = 0 then fail input "this list may not be empty" else between 0 (Array.length entries)

let either yes no input = choice input [ (yes, fun () -> true); (no, fun () -> false) ]

let shape input =
  let city input = match word input with "any" -> None | word -> Some (to_number input word) in
  choice input [ ("circuit", fun () -> V.Circuit); ("path", fun () -> let s, t = pair city city input in V.Path (s, t)) ]

let claim input =
  let route () = list number input in
  choice input
    [ ("bound", fun () -> V.Bound (number input));
      ("optimal", fun () -> let c = number input in V.Optimal (route (), c));
      ("costs", fun () -> let c = number input in V.Costs (route (), c));
      ("within", fun () -> let a, b = pair number number input in V.Within (route (), a, b));
      ("no-route", fun () -> V.NoRoute) ]

let cut set input =
  let parts entry = list ~most:most_parts entry in
  let why =
    choice input
      [ ("subtour", fun () -> V.Subtour (set input));
        ("star", fun () -> let handles, teeth = pair (parts set) (parts (pair set number)) input in V.Star (handles, teeth));
        ("domino-parity", fun () -> let handle, dominoes = pair set (parts (pair set set)) input in V.DominoParity (handle, dominoes));
        ("local", fun () -> let atoms, side = pair (list ~most:most_atoms (pair set (parts number))) number input in V.Local (atoms, side)) ]
  in
  { V.why; at_least = number input }

let dual input =
  let scale = number input in
  let of_cities = table number input in
  { V.scale; of_cities; of_rows = list (pair number number) input }

let rec tree set depth input =
  if depth > deepest_tree then fail input "the tree is deeper than %d" deepest_tree;
  let below = tree set (depth + 1) in
  choice input
    [ ("leaf", fun () -> V.Leaf (dual input));
      ("eliminate", fun () -> let d, rest = pair dual below input in V.Eliminate (d, rest));
      ("on-pair", fun () -> let (u, v), (first, second) = pair (pair number number) (pair below below) input in V.OnPair (u, v, first, second));
      ("on-set", fun () -> let (name, s), (first, second) = pair (pair number set) (pair below below) input in V.OnSet (name, s, first, second)) ]

let search input =
  let of_missing = named "missing" number input in
  let of_forbidden = named "toll" number input in
  let rewards = named "rewards" (list number) input in
  let order = named "order" (table number) input in
  let sets = named "sets" (array (list (pair number number))) input in
  let set input = sets.(up_to (Array.length sets - 1) "a set" input) in
  let cuts = named "cuts" (table (cut set)) input in
  V.Searching ({ V.of_missing; of_forbidden; rewards }, { V.order; cuts; branches = tree set 0 input })

let read channel =
  let input = { channel; buffer = Buffer.create 64; line = 1; ended_line = false } in
  named "tspcheck" (named "1" ignore) input;
  let cities = named "cities" number input in
  let denominator = named "denominator" number input in
  let ends = shape input in
  let directed = either "directed" "undirected" input in
  let maximise = either "maximise" "minimise" input in
  let required = named "required" (list (pair number number)) input in
  let forbidden = named "forbidden" (list (pair number number)) input in
  let claims = named "claims" (list ~most:most_parts claim) input in
  let limit = named "limit" number input in
  let grain, residue = named "grain" (pair number number) input in
  let how = choice input [ ("listing", fun () -> V.Listing); ("search", fun () -> search input) ] in
  named "end" ignore input;
  if next input <> "" then fail input "there is more after the end";
  { cities; denominator; ends; directed; maximise; required; forbidden; claims; evidence = { V.limit; how; grain; residue } }
