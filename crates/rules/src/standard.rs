//! What SWI-Prolog defines, so that the lab can tell a predicate that it lacks from one that nobody defined.
//!
//! Each digit after a name is an arity: `read/12` stands for `read/1` and `read/2`.

use crate::prelude::*;

/// SWI-Prolog refuses a file's clauses for these, and for those that the lab refuses too.
pub(super) const PROTECTED: &str = "\
    @</2 @=</2 @>/2 @>=/2 abolish/1 acyclic_term/1 asserta/1 assertz/1 at_end_of_stream/01 atom_chars/2 \
    atom_codes/2 atom_concat/3 atom_length/2 bagof/3 callable/1 catch/3 char_code/2 char_conversion/2 \
    clause/2 close/12 compare/3 copy_term/2 current_char_conversion/2 current_input/1 current_op/3 \
    current_output/1 current_predicate/1 current_prolog_flag/2 discontiguous/1 dynamic/1 findall/3 float/1 \
    flush_output/01 get_byte/12 get_char/12 get_code/12 ground/1 halt/01 initialization/1 keysort/2 \
    length/2 message_queue_create/2 message_queue_destroy/1 message_queue_property/2 multifile/1 \
    mutex_create/2 mutex_destroy/1 mutex_lock/1 mutex_property/2 mutex_trylock/1 mutex_unlock/1 nl/01 \
    number_chars/2 number_codes/2 numbervars/3 once/1 op/3 open/34 peek_byte/12 peek_char/12 peek_code/12 \
    predicate_property/2 put_byte/12 put_char/12 put_code/12 read/12 read_term/23 repeat/0 retract/1 \
    retractall/1 set_input/1 set_output/1 set_prolog_flag/2 set_stream_position/2 setof/3 sort/2 \
    stream_property/2 sub_atom/5 subsumes_term/2 term_variables/2 thread_create/3 thread_detach/1 \
    thread_get_message/123 thread_peek_message/12 thread_property/2 thread_self/1 thread_send_message/2 \
    thread_signal/2 throw/1 with_mutex/2 write/12 write_canonical/12 write_term/23 writeq/12";

/// Those that the lab lacks, each with the key of the sentence that says so.
pub(super) const LACKING: [(&str, &str); 3] =
    [("pl-no-input-output", INPUT_OUTPUT), ("pl-no-database", DATABASE), ("pl-not-in-subset", OTHERS)];

const INPUT_OUTPUT: &str = "\
    ansi_format/3 at_end_of_stream/01 close/12 consult/1 current_input/1 current_output/1 display/12 \
    ensure_loaded/1 exists_file/1 get/12 get0/12 get_byte/12 get_char/12 get_code/12 get_single_char/1 \
    listing/012 load_files/12 open/34 peek_byte/12 peek_char/12 peek_code/12 phrase_from_file/23 \
    portray_clause/123 print/2 print_message/2 print_message_lines/3 print_term/2 prompt/2 put/12 \
    put_byte/12 put_char/2 put_code/12 read/12 read_file_to_codes/3 read_file_to_string/3 \
    read_line_to_codes/23 read_line_to_string/2 read_string/35 read_term/23 read_term_from_atom/3 see/1 \
    seeing/1 seen/0 set_input/1 set_output/1 set_stream_position/2 shell/012 skip/12 stream_property/2 \
    tab/2 tell/1 telling/1 told/0 use_module/12 with_output_to/23 write_canonical/12 write_term/23 \
    writef/12";

const DATABASE: &str = "\
    abolish/12 assert/12 asserta/12 assertz/12 b_getval/2 b_setval/2 discontiguous/1 dynamic/12 erase/1 \
    flag/3 multifile/1 nb_getval/2 nb_setarg/3 nb_setval/2 op/3 recorda/23 recorded/23 recordz/23 \
    retract/1 retractall/1 setarg/3";

const OTHERS: &str = "\
    *->/2 :/2 >>/789 ?=/2 abolish_all_tables/0 abort/0 acyclic_term/1 aggregate/34 aggregate_all/4 \
    assertion/1 atom_to_term/3 atomic_concat/3 atomics_to_string/23 attvar/1 begin_tests/12 blob/2 break/0 \
    call_cleanup/23 call_dcg/3 call_nth/2 call_residue_vars/2 call_with_depth_limit/3 \
    call_with_inference_limit/3 call_with_time_limit/2 catch_with_backtrace/3 char_conversion/2 clause/23 \
    clumped/2 contains_term/2 contains_var/2 convlist/3 copy_term/34 copy_term_nat/24 \
    current_char_conversion/2 current_op/3 current_predicate/12 current_prolog_flag/2 current_type/3 \
    cyclic_term/1 dcg_translate_rule/24 debug/13 debug_message_context/1 debugging/12 del_assoc/4 \
    del_attr/2 del_max_assoc/4 del_min_assoc/4 distinct/12 divmod/4 duplicate_term/2 end_tests/1 \
    existence_error/3 expand_term/24 findnsols/45 foldl/67 foldsubterms/45 foreach/2 free_of_term/2 \
    free_of_var/2 free_variables/4 freeze/2 frozen/2 gen_assoc/3 get_assoc/5 get_attr/3 get_dict/35 \
    get_time/1 getrand/1 group_by/4 group_pairs_by_key/2 initialization/12 instantiation_error/1 \
    is_assoc/1 is_dict/12 is_of_type/2 is_ordset/1 limit/2 list_debug_topics/01 locale_sort/2 map_assoc/23 \
    map_list_to_pairs/3 mapargs/3 mapsubterms/3 mapsubterms_var/3 max_assoc/3 max_member/3 \
    max_var_number/3 maybe/012 merge/3 merge_set/3 message_queue_create/12 message_queue_destroy/1 \
    message_queue_property/2 min_assoc/3 min_member/3 must_be/2 mutex_create/12 mutex_destroy/1 \
    mutex_lock/1 mutex_property/2 mutex_trylock/1 mutex_unlock/1 nodebug/01 normalize_space/2 nospy/1 \
    notrace/01 nth_integer_root_and_remainder/4 numbervars/4 occurrences_of_term/3 occurrences_of_var/3 \
    offset/2 ord_disjoint/2 ord_empty/1 ord_intersect/23 ord_intersection/24 ord_list_to_assoc/2 \
    ord_selectchk/3 ord_seteq/2 ord_symdiff/3 ord_union/24 order_by/2 partition/5 permission_error/3 \
    predicate_property/2 proper_length/2 put_attr/3 put_dict/34 random/13 random_between/3 random_member/2 \
    random_numlist/4 random_perm2/4 random_permutation/2 random_select/3 random_subseq/3 randseq/3 \
    randset/3 rational/3 reduced/13 representation_error/1 reset/3 reset_gensym/01 resource_error/1 \
    run_tests/01 same_functor/234 scanl/4567 selectchk/4 setrand/1 setup_call_cleanup/3 sformat/23 shift/1 \
    sleep/1 spy/1 statistics/012 string_code/3 sub_atom_icasechk/3 sub_term/2 sub_term_shared_variables/3 \
    sub_var/2 subsumes/2 subsumes_chk/2 syntax_error/1 term_attvars/2 term_factorized/3 term_hash/24 \
    term_size/2 term_string/3 term_subsumer/3 term_variables/3 text_to_string/2 thread_create/23 \
    thread_detach/1 thread_get_message/123 thread_join/12 thread_peek_message/12 thread_property/2 \
    thread_self/1 thread_send_message/23 thread_signal/2 time/1 tnot/1 trace/012 transpose_pairs/2 \
    unifiable/3 uninstantiation_error/1 variant/2 variant_sha1/2 varnumbers/23 varnumbers_names/3 when/2 \
    with_mutex/2";

/// In a list of words with spaces between them.
pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// Each name of a list, with each of its arities.
pub fn signatures(list: &str) -> impl Iterator<Item = (&str, u32)> {
    let entries = list.split(' ').filter_map(|entry| entry.rsplit_once('/'));
    entries.flat_map(|(name, arities)| {
        arities.chars().filter_map(move |digit| Some((name, digit.to_digit(10)?)))
    })
}

impl Program {
    pub(super) fn is_listed(&self, list: &str, (name, arity): Signature) -> bool {
        let name = self.names.text(name);
        signatures(list).any(|other| other == (&name, arity))
    }

    /// If it is a standard predicate that the lab lacks, the key of the sentence that says so.
    pub fn lacking(&self, signature: Signature) -> Option<&'static str> {
        LACKING.into_iter().find(|(_, list)| self.is_listed(list, signature)).map(|(key, _)| key)
    }
}
