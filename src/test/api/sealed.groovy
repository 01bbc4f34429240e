// No program can implement a sealed interface, so a method that is added to one breaks nothing. japicmp does not know
// about sealed types, so those findings are taken out of its report here.
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE

jApiClasses.each { type ->
    if (type.oldClass.present && type.oldClass.get().classFile2.getAttribute('PermittedSubclasses') != null) {
        type.compatibilityChanges.removeIf { it.type == METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE }
        type.methods.each { method -> method.compatibilityChanges.removeIf { it.type == METHOD_ADDED_TO_INTERFACE } }
    }
}
return jApiClasses
