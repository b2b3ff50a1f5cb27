// The instruction set. The enum, the verifier, the file format, the disassembler and the dispatch
// table all come from this list. Bytecode files store an opcode's place in it, so new ones go at
// the end. vm/bytecode/instruction.h explains the operand kinds.
//
// An instruction marked Builtin does the common cases of the built-in that it stands for, and calls
// that built-in for all others.
//
// OP(name,                   A,      B,        C,      stands for)

OP(Move,                      Out,    Reg,      None,   Itself)   // A = B
OP(LoadInt,                   Out,    Int,      None,   Itself)   // A = B
OP(LoadConstant,              Out,    Constant, None,   Itself)   // A = B
OP(LoadFunction,              Out,    Closed,   None,   Itself)   // A = the one closure of B
OP(GetGlobal,                 Out,    Global,   None,   Checked)  // A = B, which must be defined
OP(SetGlobal,                 Reg,    Global,   None,   Checked)  // B = A; B must be defined
OP(DefineGlobal,              Reg,    Global,   None,   Itself)   // B = A
OP(MakeBox,                   Out,    Reg,      None,   Itself)   // A = a new box that holds B
OP(GetBox,                    Out,    Reg,      None,   Itself)   // A = the content of box B
OP(SetBox,                    Reg,    Reg,      None,   Itself)   // the content of box A = B
OP(CheckDefined,              Reg,    Constant, None,   Checked)  // fail if A, named B, is undefined
OP(MakeClosure,               Out,    Function, First,  Itself)   // A = B, capturing C, C+1, ...
OP(SetCapture,                Reg,    Count,    Reg,    Itself)   // capture B of closure A = C

OP(Call,                      Window, Reg,      Count,  Checked)  // A = B(A+1, ..., A+C)
OP(CallKnown,                 Window, Function, None,   Checked)  // A = B(A+1, ...), captures last
OP(TailCall,                  None,   Reg,      Count,  Checked)  // return B(0, ..., C-1)
OP(TailCallKnown,             None,   Function, None,   Checked)  // return B(0, ...), captures last
OP(Return,                    Reg,    None,     None,   Itself)   // return A
OP(CallBuiltin,               Out,    First,    Count,  Builtin)  // A = built-in(B, ..., B+C-1)
OP(CallBuiltin1,              Out,    Reg,      None,   Builtin)  // A = built-in(B)
OP(CallBuiltin2,              Out,    Reg,      Reg,    Builtin)  // A = built-in(B, C)
OP(Yield,                     Reg,    Count,    Count,  Itself)   // tell the tracer A, B and C

OP(Jump,                      None,   None,     Ahead,  Itself)   // go to C
OP(Loop,                      None,   None,     Back,   Checked)  // spend fuel and go to C
OP(JumpIfTrue,                Reg,    None,     Ahead,  Itself)   // if A is not #false, go to C
OP(JumpUnlessTrue,            Reg,    None,     Ahead,  Itself)
OP(JumpIfLess,                Reg,    Reg,      Ahead,  Builtin)  // if A < B, go to C
OP(JumpUnlessLess,            Reg,    Reg,      Ahead,  Builtin)
OP(JumpIfAtMost,              Reg,    Reg,      Ahead,  Builtin)  // if A <= B
OP(JumpUnlessAtMost,          Reg,    Reg,      Ahead,  Builtin)
OP(JumpIfEquals,              Reg,    Reg,      Ahead,  Builtin)  // if A = B, as numbers
OP(JumpUnlessEquals,          Reg,    Reg,      Ahead,  Builtin)
OP(JumpIfLessInt,             Reg,    Int,      Ahead,  Builtin)  // if A < B
OP(JumpUnlessLessInt,         Reg,    Int,      Ahead,  Builtin)
OP(JumpIfAtMostInt,           Reg,    Int,      Ahead,  Builtin)  // if A <= B
OP(JumpUnlessAtMostInt,       Reg,    Int,      Ahead,  Builtin)
OP(JumpIfGreaterInt,          Reg,    Int,      Ahead,  Builtin)  // if A > B
OP(JumpUnlessGreaterInt,      Reg,    Int,      Ahead,  Builtin)
OP(JumpIfAtLeastInt,          Reg,    Int,      Ahead,  Builtin)  // if A >= B
OP(JumpUnlessAtLeastInt,      Reg,    Int,      Ahead,  Builtin)
OP(JumpIfEqualsInt,           Reg,    Int,      Ahead,  Builtin)  // if A = B, as numbers
OP(JumpUnlessEqualsInt,       Reg,    Int,      Ahead,  Builtin)
OP(JumpIfEven,                Reg,    None,     Ahead,  Builtin)  // if A is even
OP(JumpUnlessEven,            Reg,    None,     Ahead,  Builtin)
OP(JumpIfOdd,                 Reg,    None,     Ahead,  Builtin)  // if A is odd
OP(JumpUnlessOdd,             Reg,    None,     Ahead,  Builtin)
OP(JumpIfEq,                  Reg,    Reg,      Ahead,  Itself)   // if A and B are one object
OP(JumpUnlessEq,              Reg,    Reg,      Ahead,  Itself)
OP(JumpIfEqConstant,          Reg,    Constant, Ahead,  Itself)   // the same
OP(JumpUnlessEqConstant,      Reg,    Constant, Ahead,  Itself)
OP(JumpIfSame,                Reg,    Reg,      Ahead,  Builtin)  // if A and B are equal values
OP(JumpUnlessSame,            Reg,    Reg,      Ahead,  Builtin)
OP(JumpIfSameCharacter,       Reg,    Reg,      Ahead,  Builtin)  // the same, for characters only
OP(JumpUnlessSameCharacter,   Reg,    Reg,      Ahead,  Builtin)
OP(JumpIfNull,                Reg,    None,     Ahead,  Itself)   // if A is the empty list
OP(JumpUnlessNull,            Reg,    None,     Ahead,  Itself)
OP(JumpIfEmpty,               Reg,    None,     Ahead,  Builtin)  // the same, for lists only
OP(JumpUnlessEmpty,           Reg,    None,     Ahead,  Builtin)
OP(JumpIfPair,                Reg,    None,     Ahead,  Itself)   // if A is a pair
OP(JumpUnlessPair,            Reg,    None,     Ahead,  Itself)
OP(JumpIfSymbol,              Reg,    None,     Ahead,  Itself)   // if A is a symbol
OP(JumpUnlessSymbol,          Reg,    None,     Ahead,  Itself)
OP(JumpIfNumber,              Reg,    None,     Ahead,  Itself)   // if A is a number
OP(JumpUnlessNumber,          Reg,    None,     Ahead,  Itself)
OP(RequireBoolean,            Reg,    None,     None,   Builtin)  // fail unless A is a boolean

OP(Add,                       Out,    Reg,      Reg,    Builtin)  // A = B + C
OP(Subtract,                  Out,    Reg,      Reg,    Builtin)  // A = B - C
OP(Multiply,                  Out,    Reg,      Reg,    Builtin)  // A = B * C
OP(Divide,                    Out,    Reg,      Reg,    Builtin)  // A = B / C
OP(Quotient,                  Out,    Reg,      Reg,    Builtin)  // A = B / C, rounded down
OP(Remainder,                 Out,    Reg,      Reg,    Builtin)  // A = what that leaves
OP(Maximum,                   Out,    Reg,      Reg,    Builtin)  // A = the greater of B and C
OP(Minimum,                   Out,    Reg,      Reg,    Builtin)  // A = the lesser
OP(Negate,                    Out,    Reg,      None,   Builtin)  // A = -B
OP(Abs,                       Out,    Reg,      None,   Builtin)  // A = |B|
OP(AddInt,                    Out,    Reg,      Int,    Builtin)  // A = B + C, for an integer C
OP(SubtractInt,               Out,    Reg,      Int,    Builtin)
OP(MultiplyInt,               Out,    Reg,      Int,    Builtin)
OP(QuotientInt,               Out,    Reg,      Int,    Builtin)
OP(RemainderInt,              Out,    Reg,      Int,    Builtin)

OP(Cons,                      Out,    Reg,      Reg,    Itself)   // A = a new pair of B and C
OP(Prepend,                   Out,    Reg,      Reg,    Builtin)  // the same, where C is a list
OP(Car,                       Out,    Reg,      None,   Builtin)  // A = the car of B
OP(Cdr,                       Out,    Reg,      None,   Builtin)
OP(Caar,                      Out,    Reg,      None,   Builtin)
OP(Cadr,                      Out,    Reg,      None,   Builtin)
OP(Cdar,                      Out,    Reg,      None,   Builtin)
OP(Cddr,                      Out,    Reg,      None,   Builtin)
OP(Caddr,                     Out,    Reg,      None,   Builtin)
OP(Cadddr,                    Out,    Reg,      None,   Builtin)
OP(SetCar,                    Reg,    Reg,      None,   Builtin)  // the car of A = B
OP(SetCdr,                    Reg,    Reg,      None,   Builtin)
OP(MakeList,                  Out,    First,    Count,  Itself)   // A = a list of B, ..., B+C-1
OP(MakeVector,                Out,    First,    Count,  Itself)   // A = a vector of them
OP(VectorRef,                 Out,    Reg,      Reg,    Builtin)  // A = element C of B
OP(VectorSet,                 Reg,    Reg,      Reg,    Builtin)  // element B of A = C
OP(VectorLength,              Out,    Reg,      None,   Builtin)  // A = the length of B
OP(TextRef,                   Out,    Reg,      Reg,    Builtin)  // A = character C of B
OP(TextLength,                Out,    Reg,      None,   Builtin)  // A = the length of B
OP(CharacterCode,             Out,    Reg,      None,   Builtin)  // A = the code point of B
OP(CharacterLess,             Out,    Reg,      Reg,    Builtin)  // A = whether B < C
OP(CharacterAtMost,           Out,    Reg,      Reg,    Builtin)  // A = whether B <= C

OP(JumpIfInstance,            Reg,    Constant, Ahead,  Itself)   // if A is a structure of type B
OP(JumpUnlessInstance,        Reg,    Constant, Ahead,  Itself)
OP(MakeStructure,             Out,    First,    Field,  Itself)   // A = one with fields B, B+1, ...
OP(GetField,                  Out,    Reg,      Field,  Checked)  // A = field C of B
OP(SetField,                  Reg,    Reg,      Field,  Checked)  // field C of A = B

OP(First,                     Out,    Reg,      None,   Builtin)  // Car, if the cdr is a list
OP(Rest,                      Out,    Reg,      None,   Builtin)  // Cdr, if that is a list
