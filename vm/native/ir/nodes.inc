// The operations of the IR. x, y and z are a node's inputs, and N is its immediate operand.
// vm/native/ir/graph.h explains the behaviours.
//
// NODE(name,          behaviour, N is)

NODE(Parameter,        Pure,      Register)  // what a block receives for the VM's register N
NODE(Constant,         Pure,      Word)      // the word N; it is in no block
NODE(LoadConstant,     Pure,      Number)    // the heap object in the machine's cell N
NODE(LoadGlobal,       Read,      Number)    // cell N
NODE(StoreGlobal,      Write,     Number)    // cell N = x

NODE(Is,               Test,      Type)      // x has the type N
NODE(IsUnique,         Test,      None)      // only the very same word is `equal?` to x
NODE(IsInstance,       Test,      Structure) // x is a structure of the type N or of a subtype
NODE(HasArity,         Test,      Number)    // the closure x has the Routine::exact_arity N
NODE(Same,             Test,      None)      // x and y are the same word
NODE(Less,             Test,      None)      // x < y, as signed words
NODE(AtMost,           Test,      None)      // x <= y
NODE(Below,            Test,      None)      // x < y, as unsigned words
NODE(IsOdd,            Test,      None)      // the fixnum x is odd
NODE(FloatLess,        Test,      None)      // x < y, as doubles
NODE(FloatAtMost,      Test,      None)
NODE(FloatEqual,       Test,      None)
NODE(HasRoom,          Poll,      Number)    // the nursery has N more words
NODE(HasStack,         Poll,      Register)  // a call's window may start at register N
NODE(WantsCollection,  Poll,      None)
NODE(SpendFuel,        Write,     Number)    // spends N units; fails if that would end the slice

NODE(Add,              Pure,      None)      // of fixnums; these three fail on overflow
NODE(Subtract,         Pure,      None)
NODE(Multiply,         Pure,      None)
NODE(Quotient,         Pure,      None)      // of a natural and a positive fixnum
NODE(Remainder,        Pure,      None)
NODE(Maximum,          Pure,      None)
NODE(Minimum,          Pure,      None)

NODE(Unbox,            Pure,      None)      // the double in the small float x
NODE(Box,              Pure,      None)      // the small float that holds the double x
NODE(ToDouble,         Pure,      Number)    // a fixnum or small float, by the Conversion N
NODE(FloatAdd,         Pure,      None)      // of doubles; these fail unless Box can take the result
NODE(FloatSubtract,    Pure,      None)
NODE(FloatMultiply,    Pure,      None)
NODE(FloatDivide,      Pure,      None)
NODE(FloatRoot,        Pure,      None)
NODE(FloatAbs,         Pure,      None)

NODE(Allocate,         Write,     Number)    // an object of the inputs with tag N; follows HasRoom
NODE(AllocateVector,   Write,     Cost)      // x copies of y; fails as the walks below do
NODE(Load,             Read,      Number)    // the word N bytes after the tagged pointer x
NODE(Store,            Write,     Number)    // that word = y
NODE(Length,           Pure,      None)      // the size in the header of x, as a fixnum
NODE(LoadElement,      Read,      None)      // element y of the vector x
NODE(StoreElement,     Write,     None)      // that element = z
NODE(LoadCharacter,    Read,      None)      // character y of the text x
NODE(CharacterCode,    Pure,      None)
NODE(LookUp,           Pure,      None)      // entry x of the constant table at the address N

// These spend fuel by the Cost N. They fail, having changed nothing, on a list that is improper or
// too short, or where the slice or the nursery would end.
NODE(ListLength,       Write,     Cost)      // (length x)
NODE(ListMember,       Write,     Cost)      // (memq x y)
NODE(ListAssociate,    Write,     Cost)      // (assq x y)
NODE(ListTail,         Write,     Cost)      // (list-tail x y)
NODE(ListElement,      Write,     Cost)      // (list-ref x y)
NODE(ListReverse,      Write,     Cost)      // (reverse x)
NODE(ListAppend,       Write,     Cost)      // (append x y)

NODE(CallBuiltin,      Runtime,   Builtin)   // the ordinary built-in N, on the inputs
NODE(CallNumbers,      Runtime,   Op)        // the arithmetic or comparison N, on any two numbers

NODE(Jump,             End,       None)      // takes its edge
NODE(Call,             End,       Register)  // calls the last input on the others, in the window N
NODE(CallClosure,      End,       Register)  // the same, for a closure with these parameters
NODE(CallKnown,        End,       Register)  // calls its instruction's function on the inputs
NODE(TailCall,         End,       None)
NODE(TailCallClosure,  End,       None)
NODE(TailCallKnown,    End,       None)
NODE(Return,           End,       None)
