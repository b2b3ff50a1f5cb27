#include "compiler/modules/libraries.h"

#include <algorithm>

#include "runtime/builtins/library.h"

namespace pupil::modules {
namespace {

constexpr LibraryRecord records[] = {
    {.name = "racket", .is_language = true, .is_basic = true},
    {.name = "racket/base", .is_language = true, .is_basic = true},
    {.name = "scheme", .is_language = true},
    {.name = "scheme/base", .is_language = true},
    {.name = "r5rs", .is_language = true},
    {.name = "sicp", .is_language = true},

    {.name = "racket/bool", .exports = "boolean=? false false? implies nand nor symbol=? true xor"},
    {.name = "racket/contract",
     .exports = "-> ->* </c <=/c =/c >/c >=/c and/c any any/c between/c cons/c contract-out "
                "define/contract hash/c integer-in list/c listof natural-number/c non-empty-listof "
                "none/c not/c one-of/c or/c provide/contract real-in vectorof"},
    {.name = "racket/control",
     .exports = "% abort abort/cc call/comp call/prompt control control-at control0 control0-at "
                "cupto fcontrol new-prompt prompt prompt-at prompt0 prompt0-at reset reset-at "
                "reset0 reset0-at shift shift-at shift0 shift0-at spawn splitter",
     .has_forms = true},
    {.name = "racket/dict",
     .exports = "dict->list dict-can-functional-set? dict-can-remove-keys? dict-clear dict-clear! "
                "dict-copy dict-count dict-empty? dict-for-each dict-has-key? dict-iterate-first "
                "dict-iterate-key dict-iterate-next dict-iterate-value dict-keys dict-map "
                "dict-map/copy dict-mutable? dict-ref dict-ref! dict-remove dict-remove! dict-set "
                "dict-set! dict-set* dict-set*! dict-update dict-update! dict-values dict? in-dict "
                "in-dict-keys in-dict-pairs in-dict-values keyword-apply/dict"},
    {.name = "racket/format", .exports = "~.a ~.s ~.v ~a ~e ~r ~s ~v"},
    {.name = "racket/function",
     .exports = "arity-includes? arity=? conjoin const curry curryr disjoin identity negate "
                "normalize-arity normalized-arity? thunk thunk*"},
    {.name = "racket/hash", .exports = "hash-intersect hash-union hash-union!"},
    {.name = "racket/include", .exports = "include"},
    {.name = "racket/list",
     .exports = "add-between append* append-map argmax argmin cartesian-product check-duplicates "
                "combinations cons? count drop drop-common-prefix drop-right dropf dropf-right "
                "eighth empty empty? fifth filter-map filter-not first flatten fourth group-by "
                "in-combinations in-permutations inclusive-range index-of index-where indexes-of "
                "indexes-where last last-pair list-prefix? list-set list-update make-list ninth "
                "partition permutations range remf remf* remove-duplicates rest second seventh "
                "shuffle sixth split-at split-at-right split-common-prefix splitf-at "
                "splitf-at-right take take-common-prefix take-right takef takef-right tenth third",
     .is_basic = true},
    {.name = "racket/local", .exports = "local"},
    {.name = "racket/match",
     .exports = "== define-match-expander define/match exn:misc:match? failure-cont match match* "
                "match-define match-define-values match-equality-test match-lambda match-lambda* "
                "match-lambda** match-let match-let* match-let*-values match-let-values "
                "match-letrec match-letrec-values match/values struct*"},
    {.name = "racket/math",
     .exports =
         "conjugate cosh degrees->radians exact-ceiling exact-floor exact-round "
         "exact-truncate infinite? nan? natural? negative-integer? nonnegative-integer? "
         "nonpositive-integer? order-of-magnitude pi pi.f positive-integer? radians->degrees "
         "sgn sinh sqr tanh",
     .is_basic = true},
    {.name = "racket/port",
     .exports =
         "call-with-input-string call-with-output-string port->lines port->list port->string "
         "with-input-from-string with-output-to-string"},
    {.name = "racket/pretty", .exports = "pretty-display pretty-format pretty-print pretty-write"},
    {.name = "racket/promise",
     .exports = "delay delay/name delay/strict force lazy promise-forced? promise-running? "
                "promise/name? promise?"},
    {.name = "racket/sequence",
     .exports = "empty-sequence in-slice in-syntax sequence->list sequence-add-between "
                "sequence-andmap sequence-append sequence-count sequence-filter sequence-fold "
                "sequence-for-each sequence-length sequence-map sequence-ormap sequence-ref "
                "sequence-tail sequence/c"},
    {.name = "racket/set",
     .exports =
         "for*/mutable-set for*/mutable-seteq for*/mutable-seteqv for*/set for*/seteq "
         "for*/seteqv for/mutable-set for/mutable-seteq for/mutable-seteqv for/set for/seteq "
         "for/seteqv generic-set? in-immutable-set in-mutable-set in-set list->mutable-set "
         "list->mutable-seteq list->mutable-seteqv list->set list->seteq list->seteqv "
         "mutable-set mutable-seteq mutable-seteqv proper-subset? set set->list set->stream "
         "set-add set-add! set-clear set-clear! set-copy set-copy-clear set-count set-empty? "
         "set-eq? set-equal? set-eqv? set-first set-for-each set-intersect set-intersect! "
         "set-map set-member? set-mutable? set-remove set-remove! set-rest set-subtract "
         "set-subtract! set-symmetric-difference set-symmetric-difference! set-union "
         "set-union! set/c set=? set? seteq seteqv subset?"},
    {.name = "racket/stream",
     .exports = "empty-stream for*/stream for/stream in-stream stream stream* stream->list "
                "stream-add-between stream-andmap stream-append stream-cons stream-count "
                "stream-empty? stream-filter stream-first stream-fold stream-for-each stream-force "
                "stream-lazy stream-length stream-map stream-ormap stream-ref stream-rest "
                "stream-tail stream-take stream/c stream?"},
    {.name = "racket/string",
     .exports = "non-empty-string? string-append* string-contains? string-join "
                "string-normalize-spaces string-prefix? string-replace string-split string-suffix? "
                "string-trim",
     .is_basic = true},
    {.name = "racket/struct", .exports = "struct->list"},
    {.name = "racket/trace", .exports = "trace trace-define trace-lambda trace-let untrace"},
    {.name = "racket/vector",
     .exports = "vector-append vector-argmax vector-argmin vector-copy vector-count vector-drop "
                "vector-drop-right vector-empty? vector-filter vector-filter-not vector-map "
                "vector-map! vector-member vector-memq vector-memv vector-set*! vector-sort "
                "vector-sort! vector-split-at vector-split-at-right vector-take vector-take-right"},

    {.name = "rackunit",
     .exports =
         "check check-= check-eq? check-equal? check-eqv? check-exn check-false check-match "
         "check-not-eq? check-not-equal? check-not-eqv? check-not-exn check-not-false "
         "check-pred check-regexp-match check-true check-within define-binary-check "
         "define-check define-simple-check define-test-suite define/provide-test-suite "
         "exn:test:check? exn:test? fail fail-check make-check-info require/expose test-= "
         "test-begin test-case test-check test-eq? test-equal? test-eqv? test-exn test-false "
         "test-not-exn test-not-false test-pred test-suite test-true test-within "
         "with-check-info with-check-info* after around before check-info check-info-name "
         "check-info-value check-info? delay-test make-check-actual make-check-expected "
         "make-check-message make-check-name make-check-params make-test-suite string-info "
         "string-info-value string-info? test-suite? rackunit-test-suite?",
     .is_basic = true,
     .is_for_tests = true},
    {.name = "rackunit/text-ui", .exports = "run-tests", .is_for_tests = true},

    {.name = "2htdp/image", .vocabulary = Vocabulary::Image, .has_forms = true},
    {.name = "2htdp/universe", .vocabulary = Vocabulary::Universe, .has_forms = true},
    {.name = "2htdp/batch-io", .vocabulary = Vocabulary::BatchIo, .has_forms = true},
    {.name = "pupil/worlds", .has_forms = true, .is_basic = true},

    {.name = "srfi/1",
     .exports = "alist-cons alist-copy alist-delete any append! append-map append-map! "
                "append-reverse append-reverse! assoc break break! car+cdr circular-list "
                "circular-list? concatenate concatenate! cons* count delete delete! "
                "delete-duplicates delete-duplicates! dotted-list? drop drop-right drop-right! "
                "drop-while eighth every fifth filter filter! filter-map filter-with-sharing find "
                "find-tail first fold fold-right for-each fourth iota last last-pair length+ "
                "list-copy list-index list-tabulate list= lset-adjoin lset-diff+intersection "
                "lset-diff+intersection! lset-difference lset-difference! lset-intersection "
                "lset-union lset-union! lset-xor lset-xor! lset<= lset= make-list map map! "
                "map-in-order member ninth not-pair? null-list? null? pair-fold pair-fold-right "
                "pair-for-each pair? partition partition! proper-list? reduce reduce-right remove "
                "remove! reverse! second seventh sixth span span! split-at split-at! take take! "
                "take-right take-while take-while! tenth third unfold unfold-right unzip1 unzip2 "
                "unzip3 unzip4 unzip5 xcons zip",
     .vocabulary = Vocabulary::Srfi1},
    {.name = "2htdp/abstraction", .has_forms = true},
    {.name = "lang/posn",
     .exports = "make-posn posn-x posn-y posn? set-posn-x! set-posn-y!",
     .vocabulary = Vocabulary::Htdp,
     .lists_all = true},
    {.name = "spd/tags", .has_forms = true},
    {.name = "test-engine/racket-tests", .has_forms = true},
    {.name = "srfi/26", .has_forms = true},
    {.name = "srfi/64", .vocabulary = Vocabulary::Srfi64, .has_forms = true, .is_for_tests = true},
};

}  // namespace

std::vector<std::string_view> LibraryRecord::names() const {
  std::vector<std::string_view> all;
  for (std::string_view rest = exports; !rest.empty();) {
    all.push_back(rest.substr(0, rest.find(' ')));
    rest.remove_prefix(std::min(all.back().size() + 1, rest.size()));
  }
  if (!vocabulary || lists_all) return all;
  for (const Builtin* builtin : Library::instance().in(*vocabulary)) {
    if (!builtin->name.starts_with('%')) all.push_back(builtin->name);
  }
  return all;
}

std::span<const LibraryRecord> library_records() { return records; }

const LibraryRecord* find_library(std::string_view name) {
  const auto is_named = [&](const LibraryRecord& record) { return record.name == name; };
  const LibraryRecord* found = std::find_if(std::begin(records), std::end(records), is_named);
  return found != std::end(records) ? found : nullptr;
}

std::string library_path(const Syntax& clause) {
  const auto is_text = [](const Syntax* part) { return part->kind == Syntax::Kind::Text; };
  if (!std::all_of(clause.items().begin() + 1, clause.items().end(), is_text)) return {};
  std::string path;
  for (const Syntax* folder : clause.items().subspan(2)) path.append(folder->text()) += '/';
  path += clause[1].text().substr(0, clause[1].text().rfind('.'));
  constexpr std::string_view teachpack = "teachpack/";
  return path.starts_with(teachpack) ? path.substr(teachpack.size()) : path;
}

}  // namespace pupil::modules
