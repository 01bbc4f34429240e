// No program can implement a sealed interface, so giving it another method, or a default for one, breaks nothing. japicmp
// does not know about sealed types, so those findings are taken out of its report here.
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE

def harmless = [METHOD_ADDED_TO_INTERFACE, METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE, METHOD_ABSTRACT_NOW_DEFAULT]

jApiClasses.each { type ->
    if (type.oldClass.present && type.oldClass.get().classFile2.getAttribute('PermittedSubclasses') != null) {
        ([type] + type.methods).each { changed -> changed.compatibilityChanges.removeIf { it.type in harmless } }
    }
}
return jApiClasses
